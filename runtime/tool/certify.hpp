// The `certify` command: the verdict on a whole file, and its annotation as evidence.
#pragma once

#include <vector>

#include "runtime/io/output_file.hpp"
#include "runtime/tool/certificate.hpp"
#include "runtime/tool/options.hpp"
#include "runtime/tool/symbol_reader.hpp"

namespace boustro::runtime {

// The plan must not be complemented: a certificate records the verdict of its own automaton.
inline int certify(const AnnotationKernels& kernels, const Subject& subject,
                   const ToolOptions& options) {
  const Instance& plan = *kernels.plan();
  if (is_standard_output(options.output)) {
    throw Failure("the verdict goes to standard output, so the certificate needs a file");
  }
  protect_input(options.files.at(0), options.output);
  SymbolReader word(plan, options.files.at(0));
  CertificateWriter certificate(options.output, subject);
  Workspace space(&plan);
  reset(&plan, space.cursor());
  // Eight blocks fill whole bytes.
  const size_t unit = 8 * size_t{plan.block};
  const size_t batch = (Input::window / 8 / unit + 1) * unit;
  std::vector<u8> bits(batch / 8);
  for (u64 letters = 0;; letters += batch) {
    const Bytes symbols = word.take(batch);
    Track track = writing_track(bits.data());
    kernels.annotate_symbols(space.cursor(), symbols, track);
    const bool is_last = symbols.size < batch;
    const Verdict verdict = is_last ? kernels.finish(space.cursor(), track) : Verdict::invalid;
    if (word.failed_to_decode() || is_invalid(&plan, space.cursor())) {
      return word.report_invalid();
    }
    certificate.write({reinterpret_cast<const char*>(bits.data()), (symbols.size + 7) / 8});
    if (is_last) {
      word.release();
      certificate.commit(verdict, letters + symbols.size);
      print(verdict_line(swapped_if(options.swap, verdict)));
      return 0;
    }
  }
}

}  // namespace boustro::runtime
