#include "backend/llvm/specialize.hpp"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/TargetSelect.h>

#include <algorithm>
#include <mutex>
#include <span>

#include "backend/embedded.hpp"
#include "backend/llvm/constants.hpp"

// deferred_init.ld defines these.
extern "C" void (*const llvm_constructors_begin[])();
extern "C" void (*const llvm_constructors_end[])();

namespace boustro {
namespace {

llvm::PipelineTuningOptions tuning() {
  // The kernels say themselves what to vectorise.
  llvm::PipelineTuningOptions options;
  options.LoopVectorization = false;
  options.LoopInterleaving = false;
  options.SLPVectorization = false;
  options.LoopUnrolling = false;
  return options;
}

class Optimizer {
 public:
  explicit Optimizer(llvm::TargetMachine& target) : builder_(&target, tuning()) {
    builder_.registerModuleAnalyses(modules_);
    builder_.registerCGSCCAnalyses(call_graphs_);
    builder_.registerFunctionAnalyses(functions_);
    builder_.registerLoopAnalyses(loops_);
    builder_.crossRegisterProxies(loops_, functions_, call_graphs_, modules_);
    succeed(builder_.parsePassPipeline(folding_, "sccp,simplifycfg"));
  }

  // Removes the branches that the plans decide.
  void fold(llvm::Function& function) { folding_.run(function, functions_); }

  void optimize(llvm::Module& module) {
    functions_.clear();
    llvm::ModulePassManager passes;
    succeed(builder_.parsePassPipeline(passes, "globaldce,default<O2>"));
    passes.run(module, modules_);
  }

 private:
  llvm::LoopAnalysisManager loops_;
  llvm::FunctionAnalysisManager functions_;
  llvm::CGSCCAnalysisManager call_graphs_;
  llvm::ModuleAnalysisManager modules_;
  llvm::PassBuilder builder_;
  llvm::FunctionPassManager folding_;
};

// Reads from the bitcode only the functions that are still called once the plans are known.
void load_reachable(std::vector<llvm::Function*> todo, Optimizer& optimizer) {
  while (!todo.empty()) {
    llvm::Function* function = todo.back();
    todo.pop_back();
    if (!function->isMaterializable()) {
      continue;
    }
    succeed(function->materialize());
    optimizer.fold(*function);
    for (llvm::Instruction& instruction : llvm::instructions(*function)) {
      for (llvm::Value* operand : instruction.operand_values()) {
        if (auto* callee = llvm::dyn_cast<llvm::Function>(operand)) {
          todo.push_back(callee);
        }
      }
    }
  }
}

void internalize(llvm::Module& module, const Specialization& job) {
  for (llvm::GlobalObject& object : module.global_objects()) {
    object.setComdat(nullptr);
    auto* function = llvm::dyn_cast<llvm::Function>(&object);
    if (function != nullptr && function->isMaterializable()) {
      function->deleteBody();
    } else if (!object.isDeclaration() && !job.is_exported(object.getName())) {
      object.setLinkage(llvm::GlobalValue::InternalLinkage);
    }
  }
}

void use_host_features(llvm::Module& module) {
  const bool has_avx512 = runtime::processor_isa() == runtime::Isa::avx512;
  for (llvm::Function& function : module) {
    // A kernel for a higher level is never called, but it may still be compiled.
    if (!has_avx512 &&
        function.getFnAttribute("target-features").getValueAsString().contains("+avx512")) {
      continue;
    }
    for (const char* attribute : {"target-cpu", "target-features", "tune-cpu"}) {
      function.removeFnAttr(attribute);
    }
  }
}

}  // namespace

void initialize_llvm() {
  static std::once_flag once;
  std::call_once(once, [] {
    for (const auto construct : std::span(&llvm_constructors_begin[0], &llvm_constructors_end[0])) {
      construct();
    }
    llvm::InitializeNativeTarget();
    llvm::InitializeNativeTargetAsmPrinter();
    llvm::InitializeNativeTargetAsmParser();
  });
}

std::unique_ptr<llvm::Module> specialize(const Specialization& job, llvm::LLVMContext& context,
                                         llvm::TargetMachine& target) {
  const llvm::MemoryBufferRef bitcode(embedded_bitcode("entry_points.bc"), "boustro");
  std::unique_ptr<llvm::Module> module = succeed(llvm::getLazyBitcodeModule(bitcode, context));
  module->setSourceFileName("boustro");
  module->setTargetTriple(target.getTargetTriple().str());
  module->setDataLayout(target.createDataLayout());
  define_instances(*module, job.instances, job.in_process);
  std::vector<llvm::Function*> exported;
  for (llvm::Function& function : *module) {
    if (job.is_exported(function.getName())) {
      exported.push_back(&function);
    }
  }
  Optimizer optimizer(target);
  load_reachable(exported, optimizer);
  internalize(*module, job);
  succeed(module->materializeAll());
  // A lowered level must not get the host's instructions by the back door.
  if (job.in_process && job.instances.begin()->second.host.isa == runtime::processor_isa()) {
    use_host_features(*module);
  }
  optimizer.optimize(*module);
  std::string problems;
  if (llvm::raw_string_ostream stream(problems); llvm::verifyModule(*module, &stream)) {
    throw Error("internal error: the generated IR is malformed: " + problems);
  }
  return module;
}

}  // namespace boustro
