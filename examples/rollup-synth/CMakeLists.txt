cmake_minimum_required(VERSION 3.16)
project(synth CXX)

# The generator expression keeps Visual Studio from adding a folder for the configuration.
set(CMAKE_LIBRARY_OUTPUT_DIRECTORY $<1:${CMAKE_BINARY_DIR}/lib>)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${CMAKE_LIBRARY_OUTPUT_DIRECTORY})
set(CMAKE_WINDOWS_EXPORT_ALL_SYMBOLS ON)

add_library(synth SHARED native/synth.cpp)
target_compile_features(synth PUBLIC cxx_std_17)

include(app/Generated/Shim.g.cmake)
