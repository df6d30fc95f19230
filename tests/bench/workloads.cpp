// One thread, against the peers.
#include <fmt/core.h>

#include <cmath>
#include <cstring>
#include <filesystem>

#include "algorithms/limited.hpp"
#include "formats/load.hpp"
#include "tests/bench/entrants.hpp"
#include "tests/bench/inputs.hpp"
#include "tests/bench/race.hpp"

namespace bench {
namespace {

using boustro::runtime::Isa;

enum class Mode : std::uint8_t { whole, lines, calls };
enum class Group : std::uint8_t { one_way, two_way, exploding, short_words };

struct Workload {
  Group group;
  const char* title;
  std::string source;
  Generator input;
  Mode mode;
  double target = 1.5;
  bool search = false;
  std::size_t size = std::size_t{8} << 20;

  bool explodes() const { return group == Group::exploding; }

  std::string race() const {
    return source + std::array{"", "_lines", "_calls"}.at(static_cast<std::size_t>(mode));
  }
};

const std::vector<Workload>& workloads() {
  constexpr std::size_t mib = std::size_t{1} << 20;
  static const std::vector<Workload> all = {
      {Group::one_way, "CSV, whole file", "csv", csv_record, Mode::whole},
      {Group::one_way, "UTF-8, whole file", "utf8", mixed_scripts, Mode::whole},
      {Group::one_way, "Access log, whole file", "access_log", log_line, Mode::whole},
      {Group::one_way, "IPv4 addresses, lines", "ipv4", ipv4_line, Mode::lines},
      {Group::one_way, "UUIDs, lines", "uuid", uuid_line, Mode::lines},
      {Group::one_way, "`[ab]*a[ab]{24}`, whole file", "from_end", ab_letters, Mode::whole},
      {Group::one_way, "`[ab]*a[ab]{24}`, lines", "from_end", ab_line, Mode::lines},
      {Group::one_way, "Password rule, lines", "password", password_line, Mode::lines},
      {Group::one_way, "Binary multiple of 61, whole file", "divisible", binary_digits,
       Mode::whole},
      {Group::one_way, "Search for a literal, log lines", "literal", log_line, Mode::lines, 1.5,
       true},
      {Group::one_way, "Search for `[a-f].{20}[0-9]{3}`, log lines", "gap", log_line, Mode::lines,
       1.5, true},
      {Group::one_way, "ISO 8601 timestamps, lines", "timestamp", timestamp_line, Mode::lines},
      {Group::one_way, "Base64 in lines of 76, whole file", "base64", base64_line, Mode::whole},
      {Group::one_way, "Search for seven words, log lines", "keywords", log_line, Mode::lines, 1.5,
       true},
      {Group::two_way, "Five sweeps; a table fits", "five_sweeps", five_sweeps_piece, Mode::whole,
       10, false, mib},
      {Group::two_way, "Random, 32 states; they fit", "random_32", ab_letters, Mode::whole, 10,
       false, mib},
      {Group::exploding, "30th letter from the end", "thirtieth", ab_letters, Mode::whole, 1.2,
       false, mib},
      {Group::exploding, "A look back at each b", "look_back", spaced_letters, Mode::whole, 1.2,
       false, mib},
      {Group::exploding, "Each record against the one before", "records", ab_record, Mode::whole,
       1.2, false, mib},
      {Group::exploding, "A look ahead at each c", "ahead", letters_with_marks, Mode::whole, 1.2,
       false, mib},
      {Group::exploding, "A guess at each c: behind or ahead", "either_side", marks_for_either_side,
       Mode::whole, 1.2, false, mib},
      {Group::exploding, "Five sweeps that count", "sweeps", ab_letters, Mode::whole, 1.2, false,
       mib},
      {Group::exploding, "Sparse random moves, 90 states", "sparse", ab_letters, Mode::whole, 1.2,
       false, mib},
      {Group::exploding, "A rewind that guesses a pair", "far_pair", unpaired_marks, Mode::whole,
       1.2, false, mib},
      {Group::exploding, "Up to three looks at each c", "three_looks", marks_after_mixed_letters,
       Mode::whole, 1.2, false, mib},
      {Group::short_words, "IPv4 address", "ipv4", ipv4_line, Mode::calls, 1, false, mib},
      {Group::short_words, "UUID", "uuid", uuid_line, Mode::calls, 1, false, mib},
      {Group::short_words, "Password", "password", password_line, Mode::calls, 1, false, mib},
  };
  return all;
}

constexpr std::array peers = {"re2c",  "Ragel",        "RE2",       "Vectorscan",
                              "PCRE2", "graph search", "plain loop"};

const std::string& input_of(const Workload& workload) {
  static std::map<std::string, std::string> inputs;
  std::string& text = inputs[workload.race()];
  return text.empty() ? text = generate(workload.input, workload.size) : text;
}

std::vector<std::string_view> lines_of(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t at = 0; at < text.size(); at += lines.back().size() + 1) {
    lines.push_back(text.substr(at, text.find('\n', at) - at));
  }
  return lines;
}

template <class Call>
Job by_calls(const Workload& workload, const Call& accepts) {
  const std::string_view text = input_of(workload);
  if (!accepts) {
    return {};
  }
  if (workload.mode == Mode::whole) {
    return [=] {
      return accepts(text) ? 1U : 0U;
    };
  }
  if (workload.mode == Mode::calls) {
    return [accepts, words = lines_of(text)] {
      return std::ranges::count_if(words, accepts);
    };
  }
  return [=] {
    std::size_t count = 0;
    for (const char* line = text.begin(); line != text.end();) {
      const auto* end = static_cast<const char*>(
          std::memchr(line, '\n', static_cast<std::size_t>(text.end() - line)));
      count += accepts({line, end}) ? 1U : 0U;
      line = end + 1;
    }
    return count;
  };
}

Job with_header(const Workload& workload) {
  const Header header = headers().at(workload.source);
  const std::string_view text = input_of(workload);
  return workload.mode == Mode::lines ? Job([=] { return header.count_lines(text); })
                                      : by_calls(workload, header.accepts);
}

// Calls the code as the library's Recognizer does.
struct JitCall {
  std::shared_ptr<boustro::runtime::VerdictKernels> kernels;
  decltype(kernels->native_recognize()) code = kernels->native_recognize();

  explicit operator bool() const { return true; }
  bool operator()(std::string_view word) const {
    const boustro::runtime::Bytes bytes = boustro::runtime::as_bytes(word);
    return (code != nullptr ? code(bytes.data, bytes.size) : kernels->recognize(bytes)) ==
           boustro::runtime::Verdict::accept;
  }
};

Job with_jit(const Workload& workload, Isa isa) {
  if (isa != Isa::detect && isa > boustro::runtime::processor_isa()) {
    return {};
  }
  const boustro::Compilation compilation(read_automaton(workload.source, workload.search), {},
                                         budget());
  const JitCall call{
      verdict_kernels(compilation.plan(boustro::Call::lines), boustro::Backend::jit, isa)};
  const auto text = boustro::runtime::as_bytes(input_of(workload));
  return workload.mode == Mode::lines ? Job([=] { return call.kernels->count_lines(text); })
                                      : by_calls(workload, call);
}

// In chunks of the size that a pipe delivers.
Job with_stream(const Workload& workload) {
  const boustro::Options options{.backend = boustro::Backend::jit};
  const std::shared_ptr kernels =
      boustro::Compilation(read_automaton(workload.source, false), options, budget())
          .verdict_kernels();
  return [kernels, text = boustro::runtime::as_bytes(input_of(workload))] {
    constexpr std::size_t chunk = 65536;
    boustro::runtime::Workspace space(kernels->plan());
    reset(kernels->plan(), space.cursor());
    for (std::size_t at = 0; at < text.size; at += chunk) {
      kernels->feed(space.cursor(), text.slice(at, chunk));
    }
    return kernels->finish(space.cursor()) == boustro::runtime::Verdict::accept ? 1U : 0U;
  };
}

void enter_peers(const Workload& workload) {
  for (const auto& [name, scanners] :
       {std::pair("re2c", &re2c_scanners()), {"Ragel", &ragel_scanners()}}) {
    if (const auto found = scanners->find(workload.source); found != scanners->end()) {
      enter(workload.race(), name,
            [&workload, found] { return by_calls(workload, found->second); });
    }
  }
  const std::string path =
      std::filesystem::path(source_path(workload.source)).replace_extension(".regex");
  if (!std::filesystem::exists(path)) {
    return;
  }
  std::string pattern = boustro::read_source_file(path);
  pattern.pop_back();
  for (const auto& [name, compile] :
       {std::pair("RE2", &with_re2), {"Vectorscan", &with_vectorscan}, {"PCRE2", &with_pcre2}}) {
    enter(workload.race(), name, [&workload, pattern, library = compile] {
      return by_calls(workload, library(pattern, workload.search));
    });
  }
}

std::string best_peer(const Workload& workload) {
  return *std::ranges::min_element(peers, {}, [&](const char* peer) {
    return seconds(workload.race(), peer).value_or(HUGE_VAL);
  });
}

// In GB/s, or for short words in ns a call.
std::string rate(const Workload& workload, const std::string& entrant) {
  const std::optional<double> time = seconds(workload.race(), entrant);
  if (!time) {
    return "-";
  }
  const std::string& text = input_of(workload);
  return figure(workload.mode == Mode::calls
                    ? *time * 1e9 / static_cast<double>(lines_of(text).size())
                    : static_cast<double>(text.size()) / *time / 1e9);
}

void print_group(Group group, const char* heading) {
  constexpr std::array ours = {"header", "jit", "avx2", "portable"};
  fmt::print(
      "\n| {} | Best peer | Plain table | Header | JIT | Header ratio | JIT ratio | AVX2 ratio | "
      "Portable ratio | Target |\n"
      "|---|---|--:|--:|--:|--:|--:|--:|--:|--:|\n",
      heading);
  std::array<double, ours.size()> logarithms = {};
  double rows = 0;
  for (const Workload& workload : workloads()) {
    if (workload.group != group || !seconds(workload.race(), "header")) {
      continue;
    }
    const std::string peer = best_peer(workload);
    const char* const verdict =
        workload.explodes() ? (answer(workload.race()) != 0 ? ", accepted" : ", rejected") : "";
    fmt::print("| {}{} | {} {} | {} | {} | {} |", workload.title, verdict, peer,
               rate(workload, peer), rate(workload, "table"), rate(workload, "header"),
               rate(workload, "jit"));
    for (std::size_t column = 0; column < ours.size(); ++column) {
      const std::optional<double> ratio = speedup(workload.race(), ours.at(column), peer);
      logarithms.at(column) += std::log(ratio.value_or(NAN));
      fmt::print(" {} |", against(ratio, column < 2 ? workload.target : 0));
    }
    fmt::print(" {} |\n", workload.target);
    ++rows;
  }
  if (group == Group::one_way || group == Group::exploding) {
    const double target = group == Group::one_way ? 5 : 4;
    const auto mean = [&](std::size_t column) {
      return against(std::exp(logarithms.at(column) / rows), column < 2 ? target : 0);
    };
    fmt::print("| **Geometric mean** | | | | | {} | {} | {} | {} | {} |\n", mean(0), mean(1),
               mean(2), mean(3), target);
  }
}

}  // namespace

void enter_workloads() {
  for (const Workload& workload : workloads()) {
    const auto normal = [&workload] {
      return boustro::normal_form(
          read_automaton(workload.source, workload.search).automaton(budget()), budget());
    };
    enter(workload.race(), "header", [&workload] { return with_header(workload); });
    for (const auto& [name, level] :
         {std::pair("jit", Isa::detect), {"avx2", Isa::avx2}, {"portable", Isa::portable}}) {
      enter(workload.race(), name, [&workload, isa = level] { return with_jit(workload, isa); });
    }
    enter(workload.race(), "table",
          [&workload, normal] { return by_calls(workload, with_plain_table(normal())); });
    if (workload.explodes()) {
      enter(workload.race(), "plain loop",
            [&workload, normal] { return by_calls(workload, with_plain_loop(normal())); });
      enter(workload.race(), "stream", [&workload] { return with_stream(workload); });
    }
    if (workload.group == Group::two_way || workload.explodes()) {
      enter(workload.race(), "graph search",
            [&workload, normal] { return by_calls(workload, with_graph_search(normal())); });
    } else {
      enter_peers(workload);
    }
  }
}

void print_workloads() {
  print_group(Group::one_way, "Workload (GB/s)");
  print_group(Group::two_way, "Two-way source (GB/s)");
  print_group(Group::exploding, "Two-way source whose L-tables explode (GB/s)");
  print_group(Group::short_words, "One call (ns)");
  std::optional<std::pair<double, std::string>> lowest;
  for (const Workload& workload : workloads()) {
    if (const std::optional<double> ratio = speedup(workload.race(), "jit", "header");
        ratio && (!lowest || *ratio < lowest->first)) {
      lowest = {*ratio, workload.title};
    }
  }
  fmt::print("\n| Measure | Result | Target |\n|---|--:|--:|\n");
  if (lowest) {
    fmt::print("| JIT against header, at its lowest ({}) | {} | 0.9 |\n", lowest->second,
               against(lowest->first, 0.9));
  }
  for (const Workload& workload : workloads()) {
    if (const std::optional<double> ratio =
            speedup(workload.race(), "stream", best_peer(workload))) {
      fmt::print("| A stream in chunks of 64 KiB against the baseline: {} | {} | 0.25 |\n",
                 workload.title, against(ratio, 0.25));
    }
  }
  for (const auto& [race, title] : {std::pair("csv", "CSV"), {"utf8", "UTF-8"}}) {
    fmt::print("| {} against the plain table: header, JIT | {}, {} | 4 |\n", title,
               against(speedup(race, "header", "table"), 4),
               against(speedup(race, "jit", "table"), 4));
  }
}

}  // namespace bench
