cmake_minimum_required(VERSION 3.25)
project(lexer CXX)

find_package(boustro REQUIRED)

add_executable(lexer main.cpp)
target_compile_features(lexer PRIVATE cxx_std_17)
boustro_add_recognizer(lexer SOURCE ../c-tokens.rules NAME c_tokens OPTIONS --bytes)
