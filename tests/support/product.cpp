#include "tests/support/product.hpp"

#include "formats/load.hpp"

namespace boustro::testing {

Budget& test_budget() {
  static Budget budget(ReadOptions().max_memory);
  return budget;
}

Source source_of(const std::string& text, const ReadOptions& options) {
  Warnings warnings;
  return read_source({SourceText::decode("test", text), options, warnings, test_budget()});
}

model::Automaton read(const std::string& text, const ReadOptions& options) {
  return source_of(text, options).automaton(test_budget());
}

std::string warnings_of(const std::string& text, const ReadOptions& options) {
  Warnings warnings;
  read_source({SourceText::decode("test", text), options, warnings, test_budget()});
  std::string all;
  for (const std::string& warning : warnings.all()) {
    all += warning + "\n";
  }
  return all;
}

std::string error_of(const std::string& text, const ReadOptions& options) {
  try {
    normal(text, options);
  } catch (const Error& error) {
    return error.what();
  }
  return "";
}

ReadOptions as_format(const std::string& format) {
  ReadOptions options;
  options.format = format;
  return options;
}

NormalForm normal(const std::string& text, const ReadOptions& options) {
  return normal_form(read(text, options), test_budget());
}

LanguageForm language(const std::string& text, const ReadOptions& options) {
  return language_form(read(text, options), test_budget());
}

Machine machine_of(const std::string& text, const MachineOptions& options) {
  return construct(normal(text), options);
}

std::vector<std::uint8_t> classes_in(const Machine& machine, const std::string& word) {
  std::vector<std::uint8_t> classes;
  for (const char letter : word) {
    classes.push_back(static_cast<std::uint8_t>(
        machine.source.class_of(static_cast<Letter>(letter)).value_or(0)));
  }
  return classes;
}

CompileOptions with(Engine engine, Backend backend) {
  CompileOptions options;
  options.engine = engine;
  options.backend = backend;
  return options;
}

CompileOptions with(const MachineOptions& machine, Engine engine, Backend backend) {
  CompileOptions options = with(engine, backend);
  options.construction = machine.construction;
  options.halting = machine.halting;
  options.guess_bits = machine.guess_bits;
  return options;
}

std::string name_of(runtime::Verdict verdict) {
  const std::string_view line = runtime::verdict_line(verdict);
  return std::string(line.substr(0, line.size() - 1));
}

std::vector<std::uint8_t> pack_bits(const std::string& digits) {
  std::vector<std::uint8_t> bits((digits.size() + 7) / 8);
  for (std::size_t at = 0; at < digits.size(); ++at) {
    bits[at / 8] |= static_cast<std::uint8_t>((digits[at] - '0') << (at % 8));
  }
  return bits;
}

Product::Product(const Source& source, const CompileOptions& options)
    : options_(options), compilation_(source, options, test_budget()) {}

const runtime::VerdictKernels& Product::verdicts() {
  if (!verdicts_) {
    verdicts_ = verdict_kernels(compilation_.plan(Call::lines), options_.backend, options_.isa);
    verdict_space_ = std::make_unique<runtime::Workspace>(verdicts_->plan());
  }
  return *verdicts_;
}

const runtime::AnnotationKernels& Product::annotations() {
  if (!annotations_) {
    annotations_ =
        annotation_kernels(compilation_.plan(Call::annotate), options_.backend, options_.isa);
    annotation_space_ = std::make_unique<runtime::Workspace>(annotations_->plan());
  }
  return *annotations_;
}

std::string Product::verdict(std::string_view word) {
  return name_of(verdicts().recognize(runtime::as_bytes(word)));
}

std::string Product::verdict_in_chunks(std::string_view word, std::size_t chunk) {
  const runtime::VerdictKernels& kernels = verdicts();
  runtime::reset(kernels.plan(), verdict_space_->cursor());
  for (std::size_t at = 0; at < word.size(); at += chunk) {
    kernels.feed(verdict_space_->cursor(), runtime::as_bytes(word.substr(at, chunk)));
  }
  return name_of(kernels.finish(verdict_space_->cursor()));
}

std::string Product::annotation(std::string_view word) {
  const runtime::AnnotationKernels& kernels = annotations();
  // Ones, so that a bit that is never written shows.
  const std::size_t size = word.size() * kernels.plan()->guess_bits;
  std::vector<std::uint8_t> bits((size + 7) / 8 + (word.empty() ? 1 : 0), 0xFF);
  runtime::Track track = runtime::writing_track(bits.data());
  if (kernels.annotate(annotation_space_->cursor(), runtime::as_bytes(word), track) ==
      runtime::Verdict::invalid) {
    return "invalid";
  }
  std::string digits;
  for (std::size_t at = 0; at < track.position; ++at) {
    digits += (bits[at / 8] >> (at % 8) & 1) != 0 ? '1' : '0';
  }
  return digits;
}

std::string Product::check(std::string_view word, const std::string& digits) {
  const runtime::AnnotationKernels& kernels = annotations();
  const auto verdict =
      kernels.check(annotation_space_->cursor(), runtime::as_bytes(word), pack_bits(digits).data());
  return verdict == runtime::Verdict::invalid ? "abort" : name_of(verdict);
}

std::string accepted(const Source& source, const std::vector<std::string>& words) {
  Product product(source);
  std::string list;
  for (const std::string& word : words) {
    list += product.verdict(word) == "accept" ? word + ";" : "";
  }
  return list;
}

}  // namespace boustro::testing
