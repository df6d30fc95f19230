# Embeds a generated header. The program needs nothing of Boustro at run time.
cmake_minimum_required(VERSION 3.25)
project(embed CXX)

find_package(boustro REQUIRED)

add_executable(embed main.cpp)
boustro_add_recognizer(embed SOURCE ../password.regex NAME password)
