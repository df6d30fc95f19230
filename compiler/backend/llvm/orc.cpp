// Turns specialised modules into machine code: in this process with ORC, or as an object file.
#include <llvm/ADT/StringSwitch.h>
#include <llvm/ExecutionEngine/Orc/LLJIT.h>
#include <llvm/IR/LegacyPassManager.h>
#include <llvm/TargetParser/Host.h>

#include "backend/llvm/llvm.hpp"
#include "backend/llvm/specialize.hpp"
#include "backend/names.hpp"
#include "runtime/engines/filter/filter.hpp"

namespace boustro {
namespace {

using llvm::orc::JITTargetMachineBuilder;

class OrcCode : public NativeCode {
 public:
  explicit OrcCode(const runtime::Instance& instance) : instance_(instance) {
    // The kernels of the other levels then fold away.
    instance_.host.isa = runtime::resolve(instance.host.isa);
    instance_.host.filter = runtime::run_filter;
    JITTargetMachineBuilder host = succeed(JITTargetMachineBuilder::detectHost());
    host.setCodeModel(llvm::CodeModel::Small).setRelocationModel(llvm::Reloc::PIC_);
    target_ = succeed(host.createTargetMachine());
    jit_ = succeed(llvm::orc::LLJITBuilder().setJITTargetMachineBuilder(std::move(host)).create());
  }

  void* compile(const std::string& entry_point) override {
    auto context = std::make_unique<llvm::LLVMContext>();
    const auto is_exported = [&](llvm::StringRef name) {
      return name == entry_point;
    };
    auto module = specialize(
        {{{"verdict_instance", instance_}, {"annotation_instance", instance_}}, is_exported, true},
        *context, *target_);
    succeed(jit_->addIRModule({std::move(module), std::move(context)}));
    return succeed(jit_->lookup(entry_point)).toPtr<void*>();
  }

 private:
  runtime::Instance instance_;
  std::unique_ptr<llvm::TargetMachine> target_;
  std::unique_ptr<llvm::orc::LLJIT> jit_;
};

// The call that a function of the C interface belongs to.
Call call_of(llvm::StringRef name) {
  return llvm::StringSwitch<Call>(name)
      .StartsWith("api_stream", Call::stream)
      .Case("api_count_lines", Call::lines)
      .Case("api_classify", Call::classify)
      .Cases("api_longest", "api_viable", Call::longest)
      .Cases("api_annotate", "api_check", Call::annotate)
      .Default(Call::recognize);
}

// A module for any processor of the host's architecture.
class PortableModule {
 public:
  explicit PortableModule(const Artifact& artifact) {
    check_name(artifact.name);
    JITTargetMachineBuilder generic{llvm::Triple(llvm::sys::getProcessTriple())};
    target_ = succeed(generic.setCodeModel(llvm::CodeModel::Small)
                          .setRelocationModel(llvm::Reloc::PIC_)
                          .createTargetMachine());
    const auto is_exported = [&](llvm::StringRef name) {
      return name.starts_with("api_") && artifact.has(call_of(name));
    };
    module_ = specialize({{{"verdict_instance", {artifact.verdicts, {}}},
                           {"rule_instance", {artifact.rules, {}}},
                           {"prefix_instance", {artifact.prefixes, {}}},
                           {"annotation_instance", {artifact.annotations, {}}}},
                          is_exported,
                          false},
                         context_, *target_);
    for (llvm::Function& function : *module_) {
      if (is_exported(function.getName())) {
        function.setName(artifact.name + function.getName().drop_front(3).str());
      }
    }
  }

  std::string text() const {
    std::string text;
    llvm::raw_string_ostream(text) << *module_;
    return text;
  }

  std::string object() {
    llvm::SmallString<0> bytes;
    llvm::raw_svector_ostream stream(bytes);
    llvm::legacy::PassManager passes;
    if (target_->addPassesToEmitFile(passes, stream, nullptr, llvm::CodeGenFileType::ObjectFile)) {
      throw Error("LLVM cannot write objects for this target");
    }
    passes.run(*module_);
    return std::string(bytes);
  }

 private:
  llvm::LLVMContext context_;
  std::unique_ptr<llvm::TargetMachine> target_;
  std::unique_ptr<llvm::Module> module_;
};

}  // namespace

bool has_llvm() {
  return true;
}

std::unique_ptr<NativeCode> make_native_code(const runtime::Instance& instance) {
  initialize_llvm();
  return std::make_unique<OrcCode>(instance);
}

std::string generate_llvm_ir(const Artifact& artifact) {
  initialize_llvm();
  return banner(artifact, ";") + "\n\n" + PortableModule(artifact).text();
}

std::string generate_object(const Artifact& artifact) {
  initialize_llvm();
  return PortableModule(artifact).object();
}

}  // namespace boustro
