namespace Inspector.Tests.Packaging;

internal static class Projects
{
    /// <summary>The project file of a user's console app.</summary>
    public static string Console(params string[] packages) => $"""
        <Project Sdk="Microsoft.NET.Sdk">
          <PropertyGroup>
            <OutputType>Exe</OutputType>
            <TargetFramework>net10.0</TargetFramework>
            <ImplicitUsings>enable</ImplicitUsings>
            <NuGetAudit>false</NuGetAudit>
          </PropertyGroup>
          <ItemGroup>{string.Concat(packages.Select(package => $"""<PackageReference Include="{package}" Version="{Greeting.Offering().Version}" />"""))}</ItemGroup>
        </Project>
        """;
}
