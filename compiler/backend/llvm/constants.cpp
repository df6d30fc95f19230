#include "backend/llvm/constants.hpp"

#include <llvm/IR/Constants.h>

#include "backend/fields.hpp"

namespace boustro {
namespace {

// A record becomes a structure with the same fields, and so with the same layout.
class ConstantBuilder {
 public:
  ConstantBuilder(llvm::Module& module, bool in_process)
      : module_(module), context_(module.getContext()), in_process_(in_process) {}

  void define(const std::string& name, const runtime::Instance& instance) {
    llvm::GlobalVariable* const declared = module_.getNamedGlobal(name);
    declared->replaceAllUsesWith(global(constant(instance), "instance"));
  }

 private:
  template <class T>
  llvm::Constant* constant(const T& field) {
    if constexpr (Record<T>) {
      std::vector<llvm::Constant*> fields;
      for_each_field(field, [&](const auto& inner) { fields.push_back(constant(inner)); });
      return llvm::ConstantStruct::getAnon(context_, fields);
    } else if constexpr (std::is_pointer_v<T>) {
      return field == nullptr ? address_of(nullptr) : pointer_to(field);
    } else {
      return llvm::ConstantInt::get(llvm::IntegerType::get(context_, 8 * sizeof(T)),
                                    static_cast<std::uint64_t>(field));
    }
  }

  template <class T>
  llvm::Constant* constant(const runtime::Span<T>& items) {
    llvm::Constant*& array = known_[items.data];
    array = array != nullptr ? array : array_of(items);
    return llvm::ConstantStruct::getAnon(context_, {array, constant(items.size)});
  }

  template <class T>
  llvm::Constant* pointer_to(T* pointer) {
    if constexpr (Record<T> && std::is_const_v<T>) {
      llvm::Constant*& record = known_[pointer];
      record = record != nullptr ? record : global(constant(*pointer), "record");
      return record;
    } else {
      return address_of(reinterpret_cast<const void*>(pointer));
    }
  }

  // Other code gets an empty shelf of its own.
  llvm::Constant* constant(runtime::Shelf* shelf) {
    if (in_process_) {
      return address_of(shelf);
    }
    auto* type = llvm::ArrayType::get(llvm::Type::getInt64Ty(context_), sizeof(runtime::Shelf) / 8);
    return new llvm::GlobalVariable(module_, type, false, llvm::GlobalValue::PrivateLinkage,
                                    llvm::Constant::getNullValue(type), "shelf");
  }

  llvm::Constant* address_of(const void* memory) {
    return llvm::ConstantExpr::getIntToPtr(constant(reinterpret_cast<std::uintptr_t>(memory)),
                                           llvm::PointerType::getUnqual(context_));
  }

  // Records in arrays hold numbers alone.
  template <class T>
  llvm::Constant* array_of(const runtime::Span<T>& items) {
    // The optimiser folds loads from small arrays, and has no use for large ones.
    constexpr std::size_t most_copied_bytes = 4096;
    if (items.empty() || (in_process_ && items.size * sizeof(T) > most_copied_bytes)) {
      return address_of(items.data);
    }
    using Number = std::conditional_t<Record<T>, runtime::u8, T>;
    const llvm::ArrayRef numbers(reinterpret_cast<const Number*>(items.data),
                                 items.size * sizeof(T) / sizeof(Number));
    return global(llvm::ConstantDataArray::get(context_, numbers), "array");
  }

  llvm::Constant* global(llvm::Constant* contents, const char* name) {
    auto* variable = new llvm::GlobalVariable(module_, contents->getType(), true,
                                              llvm::GlobalValue::PrivateLinkage, contents, name);
    variable->setAlignment(llvm::Align(64));
    return variable;
  }

  llvm::Module& module_;
  llvm::LLVMContext& context_;
  bool in_process_;
  std::map<const void*, llvm::Constant*> known_;  // by where they are in this process
};

}  // namespace

void define_instances(llvm::Module& module,
                      const std::map<std::string, runtime::Instance>& instances, bool in_process) {
  ConstantBuilder builder(module, in_process);
  for (const auto& [name, instance] : instances) {
    builder.define(name, instance);
  }
}

}  // namespace boustro
