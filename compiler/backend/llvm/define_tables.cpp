// The bitcode and this program share the layout of the tables, so numbers are copied by their
// offsets. Only the pointers need the types of the fields.
#include "backend/llvm/define_tables.hpp"

#include <llvm/IR/Constants.h>

#include <cstring>
#include <map>

#include "backend/fields.hpp"

namespace boustro {
namespace {

class TableDefiner {
 public:
  TableDefiner(llvm::Module& module, bool in_process) : module_(module), in_process_(in_process) {}

  void define(const char* name, const runtime::Tables& tables) {
    add_arrays(tables);
    llvm::GlobalVariable* global = module_.getNamedGlobal(name);
    global->setInitializer(
        constant_at(global->getValueType(), reinterpret_cast<const char*>(&tables)));
    global->setConstant(true);
    global->setLinkage(llvm::GlobalValue::InternalLinkage);
  }

 private:
  template <class T>
  void add_arrays(const T& field) {
    if constexpr (Record<T>) {
      for_each_field(field, [&](const auto& inner) { add_arrays(inner); });
    }
  }

  template <class T>
  void add_arrays(const runtime::Span<T>& items) {
    if (items.empty()) {
      return;
    }
    llvm::Constant*& array = arrays_[items.data];
    if (array == nullptr) {
      array = make_array(items);
    }
    pointers_[static_cast<const void*>(&items.data)] = array;
  }

  template <class T>
  void add_arrays(T* const& pointer) {
    if (in_process_ && pointer != nullptr) {
      pointers_[static_cast<const void*>(&pointer)] =
          address_of(reinterpret_cast<const void*>(pointer));
    }
  }

  // Code in this process shares the plan's shelf, and other code gets an empty one of its own.
  void add_arrays(const runtime::Shelf& shelf) {
    if (shelf.slots == nullptr) {
      return;
    }
    auto* type = llvm::ArrayType::get(llvm::PointerType::getUnqual(module_.getContext()),
                                      runtime::Shelf::size);
    pointers_[static_cast<const void*>(&shelf.slots)] =
        in_process_
            ? address_of(static_cast<const void*>(shelf.slots))
            : new llvm::GlobalVariable(module_, type, false, llvm::GlobalValue::PrivateLinkage,
                                       llvm::Constant::getNullValue(type), "shelf");
  }

  llvm::Constant* address_of(const void* memory) const {
    llvm::LLVMContext& context = module_.getContext();
    auto* address = llvm::ConstantInt::get(llvm::Type::getInt64Ty(context),
                                           reinterpret_cast<std::uintptr_t>(memory));
    return llvm::ConstantExpr::getIntToPtr(address, llvm::PointerType::getUnqual(context));
  }

  // Records in arrays hold numbers alone.
  template <class T>
  llvm::Constant* make_array(const runtime::Span<T>& items) {
    // The optimiser folds loads from small arrays, and has no use for large ones.
    constexpr std::size_t most_copied_bytes = 4096;
    if (in_process_ && items.size * sizeof(T) > most_copied_bytes) {
      return address_of(items.data);
    }
    using Number = std::conditional_t<Record<T>, runtime::u8, T>;
    const llvm::ArrayRef numbers(reinterpret_cast<const Number*>(items.data),
                                 items.size * sizeof(T) / sizeof(Number));
    llvm::Constant* contents = llvm::ConstantDataArray::get(module_.getContext(), numbers);
    auto* global = new llvm::GlobalVariable(module_, contents->getType(), true,
                                            llvm::GlobalValue::PrivateLinkage, contents, "array");
    global->setAlignment(llvm::Align(64));
    return global;
  }

  llvm::Constant* constant_at(llvm::Type* type, const char* field) {
    if (auto* record = llvm::dyn_cast<llvm::StructType>(type)) {
      const llvm::StructLayout* layout = module_.getDataLayout().getStructLayout(record);
      std::vector<llvm::Constant*> fields;
      fields.reserve(record->getNumElements());
      for (unsigned at = 0; at < record->getNumElements(); ++at) {
        fields.push_back(
            constant_at(record->getElementType(at), field + layout->getElementOffset(at)));
      }
      return llvm::ConstantStruct::get(record, fields);
    }
    if (type->isIntegerTy()) {
      std::uint64_t value = 0;
      std::memcpy(&value, field, type->getIntegerBitWidth() / 8);
      return llvm::ConstantInt::get(type, value);
    }
    const auto pointer = pointers_.find(field);
    return pointer != pointers_.end() ? pointer->second : llvm::Constant::getNullValue(type);
  }

  llvm::Module& module_;
  bool in_process_;
  std::map<const void*, llvm::Constant*> arrays_;    // by where they are in this process
  std::map<const void*, llvm::Constant*> pointers_;  // by the field that holds them
};

}  // namespace

void define_tables(llvm::Module& module, const char* name, const runtime::Tables& tables,
                   bool in_process) {
  TableDefiner(module, in_process).define(name, tables);
}

}  // namespace boustro
