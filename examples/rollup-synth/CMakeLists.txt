cmake_minimum_required(VERSION 3.16)
project(synth CXX)

add_library(synth native/synth.cpp)
target_compile_features(synth PUBLIC cxx_std_17)
