# Links a compiled object into a C program, which then needs libc alone.
cmake_minimum_required(VERSION 3.25)
project(c_object C)

find_package(boustro REQUIRED)

add_executable(c_object main.c)
boustro_add_recognizer(c_object SOURCE ../utf8.2nfa NAME utf8 EMIT obj)
