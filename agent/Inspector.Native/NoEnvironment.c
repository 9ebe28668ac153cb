// Linked in place of the C library's, for this library alone. Its own garbage collector would otherwise obey the app's
// DOTNET_GC variables, and where it cannot start with those, the process ends. WatchTests holds this.
__attribute__((visibility("hidden"))) char* getenv(const char* name)
{
    return 0;
}
