/* LLVM's libraries have hundreds of static constructors, which would take most of a short run's
   time. This sets them aside, for initialize_llvm to call when LLVM is first needed. */
SECTIONS {
  .llvm_init_array : {
    HIDDEN(llvm_constructors_begin = .);
    KEEP(*libLLVM*.a:*(.init_array))
    HIDDEN(llvm_constructors_end = .);
  }
}
INSERT BEFORE .init_array;
