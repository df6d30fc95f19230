#include "formats/foreign_formats.hpp"

#include <fmt/core.h>

#include <array>

namespace boustro {
namespace {

struct ForeignFormat {
  std::string_view name;
  std::string_view remedy;
  bool (*fits)(std::string_view file, std::string_view text, std::string_view line);
};

bool holds(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

// FAdo lists the final states on the line of the header, where Mata has nothing.
bool is_fado(std::string_view file, std::string_view text, std::string_view line) {
  const bool has_header = line.starts_with("@NFA ") || line.starts_with("@DFA ");
  return file.ends_with(".fado") || (has_header && !holds(text, "%") &&
                                     line.find_first_not_of(" \t", 4) != std::string_view::npos);
}

// A transition of BA is a,[p]->[q].
bool is_ba(std::string_view file, std::string_view text, std::string_view /*line*/) {
  return file.ends_with(".ba") || (holds(text, ",[") && holds(text, "]->["));
}

constexpr std::string_view as_text = "write it as AT&T text, Mata, DOT or a .2nfa file";

constexpr auto foreign_formats = std::to_array<ForeignFormat>({
    {"a binary FST of OpenFst", "fstprint writes it as AT&T text",
     [](auto, auto text, auto) {
       return text.starts_with("\xD6\xFD\xB2\x7E");
     }},
    {"a binary FST of HFST", "hfst-fst2txt writes it as AT&T text",
     [](auto, auto text, auto) {
       return text.starts_with(std::string_view("HFST\0", 5));
     }},
    {"compressed, perhaps a binary FST of foma", "unpack it, or use foma's `write att`",
     [](auto, auto text, auto) {
       return text.starts_with("\x1F\x8B") || text.starts_with(
                                                  "\xFD"
                                                  "7zXZ");
     }},
    {"in foma's own format", "foma's `write att` writes it as AT&T text",
     [](auto, auto text, auto) {
       return text.starts_with("##foma-net");
     }},
    {"in the Timbuk format", as_text,
     [](auto, auto text, auto line) {
       return line.starts_with("Ops") && holds(text, "Transitions");
     }},
    {"in FAdo's format", as_text, is_fado},
    {"in the BA format", as_text, is_ba},
    {"in the HOA format, for infinite words", as_text,
     [](auto, auto, auto line) {
       return line.starts_with("HOA:");
     }},
    {"JSON", as_text,
     [](auto, auto text, auto line) {
       return (line.starts_with('{') || line.starts_with('[')) && holds(text, "\":");
     }},
});

}  // namespace

void refuse_foreign_format(const SourceText& source, std::string_view first_statement) {
  for (const ForeignFormat& format : foreign_formats) {
    if (format.fits(source.name(), source.text(), first_statement)) {
      throw source.error(source.text().substr(0, 0),
                         fmt::format("this file is {}, which Boustro does not read", format.name),
                         format.remedy);
    }
  }
}

}  // namespace boustro
