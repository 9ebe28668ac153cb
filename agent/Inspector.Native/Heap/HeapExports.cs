using System.Runtime.InteropServices;

namespace Inspector.Native.Heap;

/// <summary>Each stops the app once. The caller frees the handles in the request's records, whatever the result.</summary>
internal static unsafe class HeapExports
{
    [UnmanagedCallersOnly(EntryPoint = "inspector_search_heap")]
    public static int SearchHeap(Search* search)
    {
        return ProfilerThread.Run(&Run, search);

        [UnmanagedCallersOnly]
        static nint Run(void* given) => ObjectSearch.Run((Search*)given);
    }

    [UnmanagedCallersOnly(EntryPoint = "inspector_survey_heap")]
    public static int SurveyHeap(Survey* survey)
    {
        return ProfilerThread.Run(&Run, survey);

        [UnmanagedCallersOnly]
        static nint Run(void* given) => TypeSurvey.Run((Survey*)given);
    }
}
