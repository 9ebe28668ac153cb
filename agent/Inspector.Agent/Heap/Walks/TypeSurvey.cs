using System.Numerics;
using Inspector.Agent.Runtime;

namespace Inspector.Agent.Heap.Walks;

/// <param name="Type">Null for a frame of runtime async, which has none.</param>
/// <param name="Record">Its counts. The handle in it has been freed.</param>
internal readonly record struct SurveyedType(Type? Type, TypeRecord Record);

/// <summary>The types that have objects, from one walk, which takes memory by their number alone.</summary>
/// <param name="Types">In the order that a graph's stream counts them.</param>
/// <param name="HasGenerations">Otherwise only the sums of the records mean anything.</param>
/// <param name="Pause">For how long the app was stopped.</param>
/// <param name="OwnTypeObjects">How many of the Type objects that it counts are there because of earlier surveys.</param>
internal sealed unsafe record TypeSurvey(SurveyedType[] Types, bool HasGenerations, TimeSpan Pause, int OwnTypeObjects)
{
    /// <summary>A failure's message follows "because".</summary>
    public static Outcome<TypeSurvey> Take(GraphQuery* graph = null)
    {
        if (HeapWalk.Prepare() is { } problem) return problem;
        var slots = BitOperations.RoundUpToPowerOf2(2 * Limits.HeapTypes);
        using var room = new Pages((Limits.HeapTypes * sizeof(TypeRecord)) + (slots * sizeof(int)));
        var types = (TypeRecord*)room.Start;
        var survey = new Survey { Types = types, Slots = (int*)(types + Limits.HeapTypes), TypeRoom = Limits.HeapTypes, SlotCount = (int)slots, Graph = graph };
        try
        {
            List<Region> frozen = [];
            var pause = HeapWalk.Run("inspector_survey_heap", &survey.Pass, frozen);
            if (pause.Failed) return pause.Failure;

            var surveyed = new SurveyedType[survey.TypeCount];
            for (var i = 0; i < surveyed.Length; i++) surveyed[i] = new(NativeHandles.Target(types[i].Sample) is var sample && Continuations.HasNoType(sample) ? null : sample?.GetType(), types[i]);
            return new TypeSurvey(surveyed, survey.Pass is { RegionCount: > 0, Layout.HasRegions: not 0 }, pause.Value, TypeObjects.Account(surveyed.Select(one => one.Type), frozen));
        }
        finally
        {
            for (var i = 0; i < survey.TypeCount; i++) NativeHandles.Free(types[i].Sample);
        }
    }
}
