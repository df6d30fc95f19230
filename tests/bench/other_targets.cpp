// The targets that are not one thread against a peer: annotations, threads, processes and start-up.
#include <fmt/core.h>

#include <cmath>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <future>

#include "tests/bench/inputs.hpp"
#include "tests/bench/race.hpp"

namespace bench {
namespace {

namespace runtime = boustro::runtime;
constexpr std::size_t mib = std::size_t{1} << 20;

std::vector<std::function<void()>> rows;

void add_ratio(const std::string& title, const std::string& race, const std::string& entrant,
               const std::vector<std::string>& baselines, double target) {
  rows.emplace_back([=] {
    const std::string& best = *std::ranges::min_element(
        baselines, {}, [&](const std::string& name) { return seconds(race, name).value_or(1e9); });
    fmt::print("| {} | {} | {} |\n", title, against(speedup(race, entrant, best), target), target);
  });
}

void add_ceiling(const std::string& title, const std::function<std::optional<double>()>& value,
                 double ceiling) {
  rows.emplace_back([=] {
    fmt::print("| {} | {}{} | at most {} |\n", title, figure(value()),
               value() > ceiling ? " **missed**" : "", ceiling);
  });
}

// Large inputs are kept beside the benchmark from run to run.
std::string input_file(const std::string& name, Generator generator, std::size_t size) {
  std::string path = BOUSTRO_BENCH_SOURCES "/" + name + ".txt";
  if (!std::filesystem::exists(path)) {
    std::ofstream(path + ".part", std::ios::binary) << generate(generator, size);
    std::filesystem::rename(path + ".part", path);
  }
  return path;
}

// The answer is a hash of the output.
Job process(const std::string& command) {
  return [command] {
    std::string output(256, '\0');
    FILE* pipe = popen(("LC_ALL=C exec " + command).c_str(), "r");
    output.resize(std::fread(output.data(), 1, output.size(), pipe));
    const int status = pclose(pipe);
    if (!WIFEXITED(status) || WEXITSTATUS(status) > 1) {
      throw std::runtime_error("failed: " + command);
    }
    return std::hash<std::string>()(output);
  };
}

std::string tool(const std::string& command, const std::string& source) {
  const std::string path = source_path(source);
  return fmt::format("'{}' {} '{}' {}", BOUSTRO_PROGRAM, command, path,
                     path.ends_with(".regex") ? "--bytes" : "");
}

void enter_annotations(const std::string& title, const std::string& source, Generator generator) {
  struct Setup {
    std::string word;
    std::vector<std::uint8_t> bits;
    std::unique_ptr<runtime::VerdictKernels> verdicts;
    std::unique_ptr<runtime::AnnotationKernels> annotations;
  };
  const auto make = [=](char job) -> Job {
    const boustro::Plan plan = boustro::Compilation(read_automaton(source, false), {}, budget())
                                   .plan(boustro::Call::annotate);
    const auto setup = std::make_shared<Setup>(
        Setup{generate(generator, 8 * mib), std::vector<std::uint8_t>(2 * mib),
              verdict_kernels(plan, boustro::Backend::jit),
              annotation_kernels(plan, boustro::Backend::jit)});
    const auto run = [setup](char which) {
      runtime::Workspace space(setup->annotations->plan());
      runtime::Track track = runtime::writing_track(setup->bits.data());
      const runtime::Bytes word = runtime::as_bytes(setup->word);
      if (which == 'r') {
        return setup->verdicts->recognize(word);
      }
      return which == 'a' ? setup->annotations->annotate(space.cursor(), word, track)
                          : setup->annotations->check(space.cursor(), word, track.bits);
    };
    run('a');
    return [=] {
      return static_cast<std::size_t>(run(job));
    };
  };
  for (const std::string entrant : {"recognize", "annotate", "check"}) {
    enter("blocks_" + source, entrant, [=] { return make(entrant[0]); });
    if (entrant != "recognize") {
      add_ratio(fmt::format("`{}` against `recognize` on the same tables, {}", entrant, title),
                "blocks_" + source, entrant, {"recognize"}, 0.5);
    }
  }
}

void enter_threads(const std::string& title, const std::string& race,
                   const std::function<std::string()>& command) {
  for (const std::string threads : {"1", "2"}) {
    enter("threads_" + race, threads, [=] { return process(command() + " --threads " + threads); });
  }
  // Two processes do the work twice, so each run of theirs counts half.
  enter("threads_" + race, "processes", [=] {
    return [one = process(command() + " --threads 1")] {
      std::future<std::size_t> other = std::async(std::launch::async, one);
      const std::size_t own = one();
      return own == other.get() ? own : 0;
    };
  });
  rows.emplace_back([=] {
    const std::optional<double> threads = speedup("threads_" + race, "2", "1");
    const double processes = 2 * speedup("threads_" + race, "processes", "1").value_or(NAN);
    fmt::print(
        "| Gain of two threads ({}) against that of two processes ({}), 1 GiB, {} | {} | 0.9 |\n",
        figure(threads), figure(processes), title, against(threads.value_or(NAN) / processes, 0.9));
  });
}

void enter_filter(const std::string& title, const std::string& source, Generator generator,
                  bool search, double target) {
  const auto operands = [=] {
    return fmt::format(" '{}'", input_file(source + "_lines", generator, 256 * mib));
  };
  const std::string flags = fmt::format(" -c {} -f '{}'", search ? "" : "-x", source_path(source));
  const std::string race = "filter_" + source;
  enter(race, "boustro", [=] {
    return process(tool(search ? "filter -c --search" : "filter -c", source) + operands());
  });
  enter(race, "grep", [=] { return process("grep -E" + flags + operands()); });
  enter(race, "ripgrep", [=] { return process("rg --no-unicode" + flags + operands()); });
  add_ratio("`filter -c` against the faster of grep and ripgrep, 256 MiB, " + title, race,
            "boustro", {"grep", "ripgrep"}, target);
}

void enter_start_up() {
  const std::string program = fmt::format("'{}' run --word a", BOUSTRO_PROGRAM);
  const std::string hundred = " -e '(?:[a-f]+[0-9]x?y){25}'";
  for (const std::string backend : {"jit", "auto"}) {
    enter("start", backend,
          [=] { return process(fmt::format("{}{} --backend {}", program, hundred, backend)); });
  }
  const auto milliseconds = [](const char* entrant) {
    return seconds("start", entrant) ? std::optional(seconds("start", entrant).value_or(0) * 1e3)
                                     : std::nullopt;
  };
  add_ceiling(
      "Source of 100 states to first JIT verdict, as a process, in ms",
      [=] { return milliseconds("jit"); }, 150);
  rows.emplace_back([=] {
    fmt::print("| The same with `--backend auto`, in ms | {} | |\n", figure(milliseconds("auto")));
  });
}

void enter_header_build(const std::string& title, const std::string& name,
                        const std::string& source) {
  const std::string stem = BOUSTRO_BENCH_SOURCES "/build_" + name;
  enter("build", name, [=] {
    std::ofstream(stem + ".cpp") << fmt::format(
        "#include \"build_{}.hpp\"\nbool f(std::string_view w) {{ return r::accepts(w); }}\n"
        "std::size_t g(std::string_view t) {{ return r::count_lines(t); }}\n",
        name);
    const Job generate_header = process(fmt::format(
        "'{}' compile {} --emit cpp --name r -o '{}.hpp'", BOUSTRO_PROGRAM, source, stem));
    const Job compile = process(fmt::format("c++ -std=c++17 -O2 -c '{0}.cpp' -o '{0}.o'", stem));
    return [=] {
      return generate_header() + compile();
    };
  });
  add_ceiling(
      "Generating and compiling a header, in s, " + title, [=] { return seconds("build", name); },
      3);
  add_ceiling(
      "Its size, in MiB",
      [=] {
        return seconds("build", name)
                   ? std::optional(static_cast<double>(std::filesystem::file_size(stem + ".hpp")) /
                                   mib)
                   : std::nullopt;
      },
      1);
}

void enter_scaling() {
  for (const std::size_t size : {100U, 1000U}) {
    enter("scale", std::to_string(size), [=] {
      return process(fmt::format("{} --whole --threads 1 '{}'", tool("run", "csv"),
                                 input_file(fmt::format("csv_{}", size), csv_record, size * mib)));
    });
  }
  add_ceiling("Time for ten times the input", [] { return speedup("scale", "100", "1000"); }, 11);
}

// memchr for a byte that is not there reads as fast as this machine can.
void enter_bandwidth() {
  for (const std::size_t size : {8U, 512U}) {
    enter("bandwidth", std::to_string(size), [=] {
      return [text = std::string(size * mib, 'a')] {
        return text.find('b');
      };
    });
    rows.emplace_back([=] {
      const std::optional<double> time = seconds("bandwidth", std::to_string(size));
      fmt::print("| Read bandwidth of one thread over {} MiB, in GB/s | {} | |\n", size,
                 figure(time ? std::optional(static_cast<double>(size * mib) / *time / 1e9)
                             : std::nullopt));
    });
  }
}

}  // namespace

void enter_other_targets() {
  enter_annotations("access log", "access_log", log_line);
  enter_annotations("Kozen's automaton", "kozen", ab_letters);
  const auto log = [] {
    return fmt::format(" '{}'", input_file("log", log_line, 1024 * mib));
  };
  enter_threads("one word (access log)", "log",
                [=] { return tool("run --whole", "access_log") + log(); });
  enter_threads("one word (multiple of 61)", "divisible", [] {
    return fmt::format("{} '{}'", tool("run --whole", "divisible"),
                       input_file("binary", binary_digits, 1024 * mib));
  });
  enter_threads("lines (IPv4)", "lines", [] {
    return fmt::format("{} '{}'", tool("filter -c", "ipv4"),
                       input_file("ipv4", ipv4_line, 1024 * mib));
  });
  enter_threads("`verify` (access log)", "verify", [=] {
    const std::string certificate = " '" BOUSTRO_BENCH_SOURCES "/log.cert'";
    process(tool("certify", "access_log") + log() + " -o" + certificate)();
    return tool("verify", "access_log") + log() + certificate;
  });
  enter_filter("IPv4", "ipv4", ipv4_line, false, 2);
  enter_filter("UUIDs", "uuid", uuid_line, false, 2);
  enter_filter("a literal", "literal", log_line, true, 0.7);
  enter_start_up();
  enter_header_build("`[xy]{0,14}x[xy]{0,14}`", "counts", "-e '[xy]{0,14}x[xy]{0,14}'");
  enter_header_build("access log", "log", fmt::format("--bytes '{}'", source_path("access_log")));
  enter_scaling();
  enter_bandwidth();
}

void print_other_targets() {
  for (const auto& print_row : rows) {
    print_row();
  }
}

}  // namespace bench
