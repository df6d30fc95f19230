// The `certify` and `verify` commands.
#include <fmt/core.h>

#include "analysis/comparison.hpp"
#include "analysis/joint_letters.hpp"
#include "cli/commands.hpp"
#include "runtime/tool/certify.hpp"
#include "runtime/tool/verify.hpp"

namespace boustro::cli {
namespace {

model::Automaton read_embedded(const runtime::Certificate& certificate, Budget& budget) {
  const SourceText text("the certificate's automaton", certificate.subject().automaton);
  Warnings ignored;
  try {
    return read_2nfa_exactly({text, {}, ignored, budget});
  } catch (const LimitError&) {
    throw;
  } catch (const Error& error) {
    throw certificate.damaged("its automaton cannot be read: " + error.cause());
  }
}

void require_equivalent(const runtime::Certificate& certificate, const NormalForm& embedded,
                        const NormalForm& source, Budget& budget) {
  if (!same_alphabet(embedded.alphabet, source.alphabet)) {
    throw certificate.problem("is for another automaton, which has another alphabet");
  }
  if (const std::optional<Difference> difference = find_difference(
          to_language_form(embedded, budget), to_language_form(source, budget), {}, budget)) {
    throw certificate.problem(fmt::format("is for another automaton: the two differ on the word {}",
                                          runtime::quoted_text(difference->word)));
  }
}

// The annotation belongs to the embedded automaton, which an older release may have made otherwise.
std::unique_ptr<runtime::AnnotationKernels> kernels_for(const runtime::Certificate& certificate,
                                                        const Compilation& own, Session& session) {
  if (own.subject() == certificate.subject()) {
    return own.annotation_kernels();
  }
  if (session.arguments().tool.shard.empty()) {
    certificate.check_intact();
  }
  Options options = session.arguments().compile;
  options.construction =
      certificate.subject().two_way ? Construction::two_way : Construction::one_way;
  const Compilation embedded(read_embedded(certificate, session.budget()), options,
                             session.budget());
  if (own.subject().automaton != certificate.subject().automaton) {
    require_equivalent(certificate, embedded.machine().source, own.machine().source,
                       session.budget());
  }
  return embedded.annotation_kernels();
}

Compilation compile_source(Session& session) {
  if (session.arguments().compile.construction == Construction::compact) {
    throw runtime::no_compact_certificates();
  }
  return session.compile(session.take_source());
}

}  // namespace

int certify(Session& session) {
  const Compilation compilation = compile_source(session);
  session.expect_operands(1, "FILE");
  const auto kernels = compilation.annotation_kernels();
  session.progress().stop();
  return runtime::certify(*kernels, compilation.subject(), session.tool_options());
}

int verify(Session& session) {
  const Compilation compilation = compile_source(session);
  session.expect_operands(2, "FILE and CERT");
  const runtime::ToolOptions options = session.tool_options();
  runtime::Certificate certificate(options.files[1]);
  const auto kernels = kernels_for(certificate, compilation, session);
  session.progress().stop();
  return runtime::VerifyCommand(*kernels, certificate, options)();
}

}  // namespace boustro::cli
