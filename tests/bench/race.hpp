// Registers measurements with Google Benchmark, and keeps the best time of each.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>

#include "driver/compilation.hpp"

namespace bench {

// Returns its answer, so that the entrants of a race can be compared.
using Job = std::function<std::size_t()>;

// Makes the job when it first runs, so that a filtered run pays for nothing else. All entrants of a
// race must give the same answer. An empty job is a peer that refuses the workload.
void enter(const std::string& race, const std::string& entrant, std::function<Job()> make);

// Runs what the command line selects. False if some answers differ.
bool run_races(int count, char** values);

// The best time in seconds, if it was measured.
std::optional<double> seconds(const std::string& race, const std::string& entrant);
// How many times as fast the first entrant is.
std::optional<double> speedup(const std::string& race, const std::string& entrant,
                              const std::string& baseline);

std::string figure(std::optional<double> value);
// The figure, marked if it is below its target.
std::string against(std::optional<double> value, double target);

// The source with this name, which the build has put beside the benchmark.
std::string source_path(const std::string& name);
boustro::Source read_automaton(const std::string& name, bool search);
boustro::Budget& budget();

void enter_workloads();
void print_workloads();
void enter_other_targets();
void print_other_targets();
void enter_lookarounds();
void print_lookarounds();

// The one that all entrants have given.
std::size_t answer(const std::string& race);

}  // namespace bench
