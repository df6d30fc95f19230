// The `equiv` and `subset` commands.
#include <fmt/core.h>

#include <filesystem>
#include <set>

#include "analysis/comparison.hpp"
#include "analysis/joint_letters.hpp"
#include "analysis/short_words.hpp"
#include "cli/commands.hpp"

namespace boustro::cli {
namespace {

std::string describe(runtime::Verdict verdict, bool swap) {
  if (verdict == runtime::Verdict::invalid) {
    return "lacks one of its letters";
  }
  return runtime::swapped_if(swap, verdict) == runtime::Verdict::accept ? "accepts it"
                                                                        : "rejects it";
}

LanguageForm language_of(Session& session, const NamedSource& source) {
  session.warn_about(source);
  return language_up_to(session.automaton(source), session.arguments().compile.max_length,
                        session.budget());
}

std::optional<Difference> difference_of(Session& session, const LanguageForm& first,
                                        const LanguageForm& second, Claim claim) {
  const Options& options = session.arguments().compile;
  const auto show = [&](const std::string& reach) {
    session.progress().describe(reach);
  };
  return find_difference(first, second, {claim, options.complement, options.max_length, show},
                         session.budget());
}

void note_length(const Session& session) {
  if (const std::size_t length = session.arguments().compile.max_length; length != SIZE_MAX) {
    runtime::report(fmt::format("note: only the words of up to {} letters were compared", length));
  }
}

bool is_folder(const std::string& path) {
  std::error_code unreadable;
  return std::filesystem::is_directory(path, unreadable);
}

// A folder stands for the files in it, by name, without the hidden ones.
std::vector<std::string> files_named(const std::vector<std::string>& operands) {
  std::vector<std::string> files;
  for (const std::string& operand : operands) {
    if (!is_folder(operand)) {
      files.push_back(operand);
      continue;
    }
    std::set<std::string> inside;
    for (const auto& entry : std::filesystem::directory_iterator(operand)) {
      if (!entry.path().filename().string().starts_with('.') && !is_folder(entry.path())) {
        inside.insert(entry.path());
      }
    }
    files.insert(files.end(), inside.begin(), inside.end());
  }
  return files;
}

struct Grade {
  int status;
  std::string detail;
};

Grade grade_file(Session& session, const LanguageForm& model, const std::string& path) try {
  const LanguageForm answer = language_of(session, session.read_answer(path));
  const std::optional<Difference> difference = difference_of(session, model, answer, Claim::equal);
  return difference ? Grade{1, difference->word} : Grade{0, ""};
} catch (const Error& error) {
  const std::size_t line = error.position().line;
  const std::string cause = error.cause().substr(0, error.cause().find('\n'));
  return {runtime::error_status, line > 0 ? fmt::format("line {}: {}", line, cause) : cause};
}

int grade(Session& session) {
  constexpr std::array outcomes = {"equivalent", "different", "error"};
  const LanguageForm model = language_of(session, session.take_model());
  const std::vector<std::string> files = files_named(session.arguments().operands);
  if (files.empty()) {
    throw Error("there is no file to compare with the model");
  }
  int status = 0;
  for (const std::string& path : files) {
    const Grade result = grade_file(session, model, path);
    const std::string row = fmt::format("{}\t{}\t{}\n", runtime::printable(path),
                                        outcomes.at(static_cast<std::size_t>(result.status)),
                                        runtime::printable(result.detail));
    session.progress().interrupt([&] { runtime::print(row); });
    status = std::max(status, result.status);
  }
  note_length(session);
  return status;
}

int compare(Session& session, Claim claim) {
  const bool complement = session.arguments().compile.complement;
  const bool is_equiv = claim == Claim::equal;
  const auto [first, second] = session.take_two_sources();
  session.expect_operands(0, "");
  const LanguageForm first_form = language_of(session, first);
  const LanguageForm second_form = language_of(session, second);
  const std::optional<Difference> difference =
      difference_of(session, first_form, second_form, claim);
  if (!difference) {
    session.emit(is_equiv ? "equivalent\n" : "subset\n");
    note_length(session);
    if (is_equiv && !same_alphabet(first_form.alphabet, second_form.alphabet)) {
      runtime::report(fmt::format("note: the alphabets differ, so the {} do",
                                  complement ? "languages may" : "complements"));
    }
    return 0;
  }
  // The word stands alone on standard output, for scripts.
  const std::string& word = difference->word;
  session.emit(runtime::printable(word) + "\n");
  runtime::report(
      fmt::format("not {}: on {}, {} {} and {} {}", is_equiv ? "equivalent" : "a subset",
                  word.empty() ? "the empty word" : runtime::quoted_text(word),
                  runtime::printable(first.name), describe(difference->first, complement),
                  runtime::printable(second.name), describe(difference->second, complement)));
  return 1;
}

}  // namespace

int equiv(Session& session) {
  const Arguments& arguments = session.arguments();
  const std::vector<std::string>& files = arguments.operands;
  const bool grades = arguments.rules.size() <= 1 && !files.empty() &&
                      (arguments.rules.size() + files.size() > 2 || is_folder(files.back()));
  return grades ? grade(session) : compare(session, Claim::equal);
}

int subset(Session& session) {
  return compare(session, Claim::subset);
}

}  // namespace boustro::cli
