#include "backend/llvm/specialize.hpp"

#include <llvm/Bitcode/BitcodeReader.h>
#include <llvm/IR/Constants.h>
#include <llvm/IR/InstIterator.h>
#include <llvm/IR/Verifier.h>
#include <llvm/Passes/PassBuilder.h>
#include <llvm/Support/TargetSelect.h>

#include <algorithm>
#include <cstring>
#include <map>
#include <mutex>
#include <span>

#include "backend/embedded.hpp"
#include "backend/fields.hpp"

// deferred_init.ld defines these.
extern "C" void (*const llvm_constructors_begin[])();
extern "C" void (*const llvm_constructors_end[])();

namespace boustro {
namespace {

// Gives one of the bitcode's `extern const Tables` its value. The bitcode and this program share
// the layout of Tables, so numbers are copied by their offsets.
class TableDefiner {
 public:
  TableDefiner(llvm::Module& module, const runtime::Tables& tables, bool in_process)
      : module_(module), bytes_(reinterpret_cast<const char*>(&tables)), in_process_(in_process) {
    for_each_field(tables,
                   [&](const std::string& path, const auto& field) { add_array(path, field); });
  }

  void define(const char* name) {
    llvm::GlobalVariable* global = module_.getNamedGlobal(name);
    global->setInitializer(constant_at(global->getValueType(), 0));
    global->setConstant(true);
    global->setLinkage(llvm::GlobalValue::InternalLinkage);
  }

 private:
  template <class Number>
  void add_array(const std::string& /*path*/, const Number& /*number*/) {}

  template <class T>
  void add_array(const std::string& path, const runtime::Span<T>& items) {
    if (items.empty()) {
      return;
    }
    llvm::Constant*& array = arrays_[items.data];
    if (array == nullptr) {
      array = make_array(path, items);
    }
    pointers_[static_cast<std::size_t>(reinterpret_cast<const char*>(&items.data) - bytes_)] =
        array;
  }

  template <class T>
  llvm::Constant* make_array(const std::string& path, const runtime::Span<T>& items) {
    // The optimiser folds loads from small arrays, and has no use for large ones.
    constexpr std::size_t most_copied_bytes = 4096;
    llvm::LLVMContext& context = module_.getContext();
    if (in_process_ && items.size * sizeof(T) > most_copied_bytes) {
      auto* address = llvm::ConstantInt::get(llvm::Type::getInt64Ty(context),
                                             reinterpret_cast<std::uintptr_t>(items.data));
      return llvm::ConstantExpr::getIntToPtr(address, llvm::PointerType::getUnqual(context));
    }
    llvm::Constant* contents =
        llvm::ConstantDataArray::get(context, llvm::ArrayRef(items.data, items.size));
    auto* global = new llvm::GlobalVariable(module_, contents->getType(), true,
                                            llvm::GlobalValue::PrivateLinkage, contents, path);
    global->setAlignment(llvm::Align(64));
    return global;
  }

  llvm::Constant* constant_at(llvm::Type* type, std::size_t offset) {
    if (auto* record = llvm::dyn_cast<llvm::StructType>(type)) {
      const llvm::StructLayout* layout = module_.getDataLayout().getStructLayout(record);
      std::vector<llvm::Constant*> fields;
      fields.reserve(record->getNumElements());
      for (unsigned at = 0; at < record->getNumElements(); ++at) {
        fields.push_back(
            constant_at(record->getElementType(at), offset + layout->getElementOffset(at)));
      }
      return llvm::ConstantStruct::get(record, fields);
    }
    if (type->isIntegerTy()) {
      std::uint64_t value = 0;
      std::memcpy(&value, bytes_ + offset, type->getIntegerBitWidth() / 8);
      return llvm::ConstantInt::get(type, value);
    }
    const auto pointer = pointers_.find(offset);
    return pointer != pointers_.end() ? pointer->second : llvm::Constant::getNullValue(type);
  }

  llvm::Module& module_;
  const char* bytes_;
  bool in_process_;
  std::map<const void*, llvm::Constant*> arrays_;
  std::map<std::size_t, llvm::Constant*> pointers_;
};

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

  // Removes the branches that the tables decide.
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

// Reads from the bitcode only the functions that are still called once the tables are known.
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
  for (llvm::Function& function : module) {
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
  TableDefiner(*module, job.verdicts, job.in_process).define("verdict_tables");
  TableDefiner(*module, job.annotations, job.in_process).define("annotation_tables");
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
  if (job.in_process && job.verdicts.isa == runtime::processor_isa()) {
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
