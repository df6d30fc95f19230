// The `filter` command: the lines in the language or in its complement, in the manner of grep.
#pragma once

#include "runtime/tool/judge.hpp"

namespace boustro::runtime {

class FilterCommand : private Judge {
 public:
  using Judge::Judge;

  int operator()() {
    const bool all_read = judge_inputs();
    if (!all_read && !is_done()) {
      return error_status;
    }
    return hits() > 0 ? 0 : 1;
  }

 private:
  bool prints_words() const override {
    return !options().count && !options().quiet && !options().lists_files;
  }
  bool is_done() const override { return options().quiet && hits() > 0; }
  size_t most_messages() const override { return 1; }
  const char* severity() const override { return "warning: skipping invalid words"; }
  Verdict wanted() const { return swapped_if(options().swap != options().invert, Verdict::accept); }
  bool shows_names() const { return options().file_names.value_or(options().files.size() > 1); }

  u64 most_hits() const override {
    const u64 most = options().most_selected.value_or(UINT64_MAX);
    return options().quiet || options().lists_files ? std::min<u64>(most, 1) : most;
  }

  // A batch may hold more lines than -m allows.
  void review(Findings& findings) override {
    const u64 allowed = most_hits() - hits_in_input();
    if (findings.hits > allowed) {
      findings.hits = allowed;
      findings.output.resize(allowed == 0 || !prints_words() ? 0 : findings.ends[allowed - 1]);
    }
  }

  void select(std::string_view line, const Place& place, Findings& findings) const {
    ++findings.hits;
    if (!prints_words()) {
      return;
    }
    // With --whole the "line" is the file's name.
    if (shows_names() && !options().whole) {
      findings.output.append(place.file).push_back(':');
    }
    if (options().line_numbers && !options().whole) {
      findings.output.append(std::to_string(place.line)).push_back(':');
    }
    findings.output.append(line).push_back('\n');
    if (options().most_selected) {
      findings.ends.push_back(findings.output.size());
    }
  }

  void show_word(std::string_view word, Verdict verdict, const Place& place,
                 Findings& findings) const override {
    if (verdict == wanted()) {
      select(word, place, findings);
    }
  }

  void show_lines(std::string_view lines, const LineVerdicts& verdicts, Place place,
                  Findings& findings) const override {
    if (!prints_words()) {
      findings.hits += count_selected(lines, verdicts);
      return;
    }
    if (!options().line_numbers) {
      return show_marked(lines, selected_marks(lines, verdicts), place, findings);
    }
    for_each_line(lines, [&](std::string_view line) {
      show_word(line, verdicts.at(end_of(line, lines)), place, findings);
      ++place.line;
    });
  }

  u64 count_selected(std::string_view lines, const LineVerdicts& verdicts) const {
    const u64 accepted = count_bits(plan().host.isa, verdicts.accepted());
    if (wanted() == Verdict::accept) {
      return accepted;
    }
    return count_line_ends(lines) - accepted - count_bits(plan().host.isa, verdicts.invalid());
  }

  std::vector<u64> selected_marks(std::string_view lines, const LineVerdicts& verdicts) const {
    std::vector<u64> marks(verdicts.accepted().begin(), verdicts.accepted().end());
    if (wanted() == Verdict::reject) {
      add_words(marks.data(), verdicts.invalid().data, marks.size());
      flip_line_ends(plan().host.isa, as_bytes(lines), marks.data());
    }
    return marks;
  }

  // Never looks at the other lines.
  void show_marked(std::string_view lines, const std::vector<u64>& marks, const Place& place,
                   Findings& findings) const {
    for_each_bit(marks.data(), marks.size(), [&](size_t end) {
      const size_t start = find_line_start(as_bytes(lines), end);
      select(lines.substr(start, end - start), place, findings);
    });
  }

  void end_input(const std::string& name, u64 selected) override {
    if (options().quiet) {
      return;
    }
    if (const std::optional<bool> with_matches = options().lists_files) {
      print(*with_matches == (selected > 0) ? name + "\n" : "");
    } else if (options().count) {
      print((shows_names() ? name + ":" : "") + std::to_string(selected) + "\n");
    }
  }
};

}  // namespace boustro::runtime
