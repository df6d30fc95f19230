// A certificate is refused, aborts, or gives the right verdict; and its shards agree with the
// whole.
#include "formats/load.hpp"
#include "runtime/tool/verify.hpp"
#include "tests/fuzz/harness.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/product.hpp"

namespace boustro::fuzz {
namespace {

// Puts the checksum right, as a forger would.
std::string with_checksum(std::string_view certificate) {
  if (certificate.size() <= runtime::checksum_digits) {
    return std::string(certificate);
  }
  certificate.remove_suffix(runtime::checksum_digits + 1);
  runtime::Crc32 checksum;
  checksum.add(certificate);
  return std::string(certificate) +
         runtime::padded_number(checksum.value(), runtime::checksum_digits, 16) + "\n";
}

void require_sound(runtime::Certificate& certificate, std::string_view word) {
  Budget budget(memory_limit);
  Warnings warnings;
  const SourceText text("fuzz", certificate.subject().automaton);
  testing::CompileOptions how = testing::with(word.size() % 2 == 0 ? Engine::bits : Engine::dfa);
  how.construction = certificate.subject().two_way ? Construction::two_way : Construction::one_way;
  const Compilation compilation(read_2nfa_exactly({text, {}, warnings, budget}), how, budget);
  const auto kernels = compilation.annotation_kernels();
  const MemoryFile word_file(word);
  const auto passes = [&](const char* shard) {
    runtime::ToolOptions options;
    options.files = {word_file.path()};
    options.shard = shard;
    return runtime::VerifyCommand(*kernels, certificate, options)() == 0;
  };
  const bool verified = passes("");
  require(verified == (passes("1/3") && passes("2/3") && passes("3/3")),
          "the shards pass just when the whole does");
  require(!verified || compilation.verdict_kernels()->recognize(runtime::as_bytes(word)) ==
                           certificate.verdict(),
          "a verified verdict is right");
}

}  // namespace

// The input is a line with the word, and the certificate.
void verify_certificate(std::string_view input) {
  const std::string_view word = take_line(input);
  const MemoryFile file(with_checksum(input));
  try {
    runtime::Certificate certificate(file.path());
    require_sound(certificate, word);
  } catch (const Error&) {
    return;
  } catch (const runtime::Failure&) {
    return;
  }
}

}  // namespace boustro::fuzz
