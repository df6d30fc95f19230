#include "tests/bench/race.hpp"

#include <benchmark/benchmark.h>
#include <fmt/core.h>

#include <chrono>
#include <filesystem>

#include "formats/load.hpp"

namespace bench {
namespace {

std::map<std::string, double> best_times;
std::map<std::string, std::size_t> answers;
bool all_agree = true;

// A job that takes longer is timed once: some peers take seconds on some workloads.
constexpr double slow_seconds = 1;

struct Prepared {
  Job job;
  double first_time = 0;
  int calls = 0;
};

double time_of(const Job& job) {
  const auto start = std::chrono::steady_clock::now();
  benchmark::DoNotOptimize(job());
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Also warms the job up: its first run may read its input from the disk.
void check_answer(const std::string& race, const std::string& entrant, const Job& job) {
  const std::size_t given = job();
  if (answers.try_emplace(race, given).first->second != given) {
    fmt::print(stderr, "{}: {} answers {}, and another entrant {}\n", race, entrant, given,
               answers[race]);
    all_agree = false;
  }
}

class Collector : public benchmark::BenchmarkReporter {
 public:
  bool ReportContext(const Context& context) override {
    PrintBasicContext(&GetErrorStream(), context);
    return true;
  }

  void ReportRuns(const std::vector<Run>& runs) override {
    for (const Run& run : runs) {
      if (run.run_type == Run::RT_Iteration && !run.error_occurred) {
        const double time = run.real_accumulated_time / static_cast<double>(run.iterations);
        double& best = best_times.try_emplace(run.run_name.function_name, time).first->second;
        best = std::min(best, time);
      }
    }
  }
};

}  // namespace

void enter(const std::string& race, const std::string& entrant, std::function<Job()> make) {
  const auto measure = [race, entrant, make = std::move(make),
                        prepared = std::make_shared<Prepared>()](benchmark::State& state) {
    if (prepared->calls++ == 0) {
      prepared->job = make();
      if (prepared->job) {
        check_answer(race, entrant, prepared->job);
        prepared->first_time = time_of(prepared->job);
      }
    }
    if (!prepared->job) {
      state.SkipWithError("refuses the workload");
    }
    while (state.KeepRunning()) {
      const bool is_slow = prepared->first_time > slow_seconds;
      state.SetIterationTime(is_slow ? prepared->first_time : time_of(prepared->job));
    }
  };
  benchmark::RegisterBenchmark((race + "/" + entrant).c_str(), measure)->UseManualTime();
}

bool run_races(int count, char** values) {
  // Interleaving spreads the machine's slow spells over all entrants. The user's flags come later,
  // and win.
  std::vector<std::string> words = {values[0], "--benchmark_min_time=0.02",
                                    "--benchmark_repetitions=9",
                                    "--benchmark_enable_random_interleaving=true"};
  words.insert(words.end(), values + 1, values + count);
  std::vector<char*> arguments;
  arguments.reserve(words.size());
  for (std::string& word : words) {
    arguments.push_back(word.data());
  }
  count = static_cast<int>(arguments.size());
  benchmark::Initialize(&count, arguments.data());
  Collector collector;
  benchmark::RunSpecifiedBenchmarks(&collector);
  return all_agree;
}

std::optional<double> seconds(const std::string& race, const std::string& entrant) {
  const auto found = best_times.find(race + "/" + entrant);
  return found == best_times.end() ? std::nullopt : std::optional(found->second);
}

std::size_t answer(const std::string& race) {
  return answers.at(race);
}

std::optional<double> speedup(const std::string& race, const std::string& entrant,
                              const std::string& baseline) {
  const std::optional<double> ours = seconds(race, entrant);
  const std::optional<double> theirs = seconds(race, baseline);
  return ours && theirs ? std::optional(*theirs / *ours) : std::nullopt;
}

std::string figure(std::optional<double> value) {
  if (!value) {
    return "-";
  }
  return *value < 0.1 ? fmt::format("{:.2g}", *value)
                      : fmt::format("{:.{}f}", *value, *value < 10 ? 2 : 1);
}

std::string against(std::optional<double> value, double target) {
  return figure(value) + (value && *value < target ? " **missed**" : "");
}

std::string source_path(const std::string& name) {
  const std::string stem = BOUSTRO_BENCH_SOURCES "/" + name;
  return stem + (std::filesystem::exists(stem + ".2nfa") ? ".2nfa" : ".regex");
}

boustro::Budget& budget() {
  static boustro::Budget shared(std::size_t{8} << 30);
  return shared;
}

boustro::Source read_automaton(const std::string& name, bool search) {
  const std::string path = source_path(name);
  boustro::Warnings warnings;
  const boustro::SourceText text(path, boustro::read_source_file(path));
  return boustro::read_source(
      {text, {.search = search, .bytes = path.ends_with(".regex")}, warnings, budget()});
}

}  // namespace bench

int main(int count, char** values) {
  bench::enter_workloads();
  bench::enter_other_targets();
  bench::enter_lookarounds();
  const bool agreed = bench::run_races(count, values);
  bench::print_workloads();
  bench::print_other_targets();
  bench::print_lookarounds();
  return agreed ? 0 : 1;
}
