// Formats of other tools that we do not read. Naming one helps more than an error about its first
// line as a .2nfa file.
#include <fmt/core.h>

#include <array>

#include "formats/readers.hpp"

namespace boustro {
namespace {

struct ForeignFormat {
  bool fits;
  std::string_view name;
  std::string_view remedy = "write it as AT&T text, Mata, DOT or a .2nfa file";
};

// FAdo lists the final states on the line of the header, where Mata has nothing.
bool is_fado(std::string_view file, std::string_view text, std::string_view line) {
  const bool has_header = line.starts_with("@NFA ") || line.starts_with("@DFA ");
  return file.ends_with(".fado") || (has_header && !contains(text, "%") &&
                                     line.find_first_not_of(" \t", 4) != std::string_view::npos);
}

}  // namespace

void refuse_foreign_format(const SourceText& source, std::string_view line) {
  using namespace std::string_view_literals;
  const std::string_view text = source.text();
  const auto formats = std::to_array<ForeignFormat>({
      {text.starts_with("\xD6\xFD\xB2\x7E"), "a binary FST of OpenFst",
       "fstprint writes it as AT&T text"},
      {text.starts_with("HFST\0"sv), "a binary FST of HFST", "hfst-fst2txt writes it as AT&T text"},
      {text.starts_with("\x1F\x8B") || text.starts_with("\xFD\x37zXZ"),
       "compressed, perhaps a binary FST of foma", "unpack it, or use foma's `write att`"},
      {text.starts_with("##foma-net"), "in foma's own format",
       "foma's `write att` writes it as AT&T text"},
      {line.starts_with("Ops") && contains(text, "Transitions"), "in the Timbuk format"},
      {is_fado(source.name(), text, line), "in FAdo's format"},
      // A transition of BA is a,[p]->[q].
      {source.name().ends_with(".ba") || (contains(text, ",[") && contains(text, "]->[")),
       "in the BA format"},
      {line.starts_with("HOA:"), "in the HOA format, for infinite words"},
      {(line.starts_with('{') || line.starts_with('[')) && contains(text, "\":"), "JSON"},
  });
  for (const ForeignFormat& format : formats) {
    if (format.fits) {
      throw source.error(text.substr(0, 0),
                         fmt::format("this file is {}, which Boustro does not read", format.name),
                         format.remedy);
    }
  }
}

}  // namespace boustro
