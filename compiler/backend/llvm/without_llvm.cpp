// Stands in for the LLVM back end in a build with BOUSTRO_JIT=OFF.
#include "backend/llvm/llvm.hpp"
#include "boustro/error.hpp"

namespace boustro {
namespace {

Error needs_llvm(const std::string& what, const std::string& alternative) {
  return Error(what + " needs LLVM, and this build has BOUSTRO_JIT=OFF; use " + alternative);
}

}  // namespace

bool has_llvm() {
  return false;
}

std::unique_ptr<NativeCode> make_native_code(const runtime::Instance& /*instance*/) {
  throw needs_llvm("the JIT", "the interpreter back end");
}

std::string generate_llvm_ir(const Artifact& /*artifact*/) {
  throw needs_llvm("--emit llvm", "--emit cpp");
}

std::string generate_object(const Artifact& /*artifact*/) {
  throw needs_llvm("--emit obj", "--emit cpp");
}

}  // namespace boustro
