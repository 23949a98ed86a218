using System.Globalization;
using System.Text.RegularExpressions;
using CsCheck;

namespace FairCut.Tests.Cli;

/// <summary>Every claim in a summary, held to the enumeration of all clusterings.</summary>
public class SentenceTests : Workspace
{
    private static readonly Dictionary<string, Objective> Objectives = new()
    {
        ["min-sum"] = Objective.MinSum,
        ["min-max"] = Objective.MinMax,
        ["min-max-vertex"] = Objective.MinMaxVertex,
    };

    public static MatrixTheoryData<string, string> Requests => new(
        ["solve", "solve --slack 40", "solve --max-cost 99", "solve --effort fast", "frontier", "sweep --thresholds 0",
            "verify"],
        Objectives.Keys);

    [Theory]
    [MemberData(nameof(Requests))]
    public void EveryClaimHolds(string command, string objective) => Cases.Graphs(Cases.Whole, 4, 7).Check(25, graph =>
    {
        string[] reading = [Write("graph", graph), "--format", "edgelist", "--header", "no", "--missing", "0",
            "--objective", objective];
        string[] words = command.Split(' ');
        if (command == "verify")
        {
            FairCut(["solve", .. reading, "-o", PathOf("labels.csv"), "--certificate", PathOf("proof")]);
            words = [command, reading[0], PathOf("labels.csv"), PathOf("proof")];
            reading = reading[1..];
        }

        string summary = FairCut([.. words, .. reading]).Output.Replace('\n', ' ');
        var figures = FairCut([.. words, .. reading, "--json"]);
        var all = new Enumeration(graph);
        decimal ValueOf(Objective aim) =>
            figures[aim switch { Objective.MinSum => "total", Objective.MinMax => "worst", _ => "worstVertex" }];
        static Objective AimOf(string name) =>
            name switch { "worst cluster" => Objective.MinMax, "worst vertex" => Objective.MinMaxVertex, _ => Objective.MinSum };

        var claim = Regex.Match(summary,
            @"No edge is violated|does better(?: on the (worst \w+))?|has a ([a-z ]+) below ([\d.]+)|seeks no bound");
        Assert.True(claim.Success, summary);
        if (claim.Groups[3].Success)
        {
            Assert.InRange(Number(claim.Groups[3]), 0, all.Least(AimOf(claim.Groups[2].Value)));
        }
        else if (claim.Value != "seeks no bound")
        {
            var aim = AimOf(claim.Groups[1].Value);
            Assert.Equal(claim.Value == "No edge is violated" ? 0 : all.Least(aim), ValueOf(aim));
        }

        if (Regex.Match(
            summary, @"holds vertex '(\d+)' costs at least ([\d.]+)") is { Success: true, Groups: var witness })
        {
            var sets = Enumerable.Range(0, 1 << graph.Vertices).Where(set => Case.Has(set, (int)Number(witness[1])));
            Assert.InRange(Number(witness[2]), 0, sets.Min(graph.Cost));
        }
    });

    [Fact]
    public void WhatRestsOnTheOutsideSolverSaysSo()
    {
        // Grötzsch's graph has no triangle, and needs four colours.
        var pairs = Enumerable.Range(0, 5).SelectMany(v => (string[])
            [$"{v} {(v + 1) % 5}", $"{5 + v} {(v + 1) % 5}", $"{5 + v} {(v + 4) % 5}", $"{5 + v} 10"]);
        string path = string.Concat(Enumerable.Range(0, 10).Select(v => $"{v} {v + 1} 1\n"));
        string[] multicut = ["multicut", Write("graph", path), "--pairs", Write("pairs", string.Join('\n', pairs)),
            "--parts"];
        Assert.Contains("are 4, on the word of CP-SAT", FairCut([.. multicut, "min"]).Output, StringComparison.Ordinal);
        Assert.Equal("cp-sat", FairCut([.. multicut, "min", "--json"]).Text("fewestBy"));
        Assert.Contains("too few to keep the rules, on the word of CP-SAT", FairCut([.. multicut, "3"]).Error,
            StringComparison.Ordinal);
    }

    private static decimal Number(Group digits) =>
        decimal.Parse(digits.Value.TrimEnd('.'), CultureInfo.InvariantCulture);
}
