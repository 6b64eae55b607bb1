cmake_minimum_required(VERSION 3.22)
project(use_hubfront LANGUAGES CXX)

find_package(hubfront 0.1 REQUIRED)
add_executable(use_hubfront use_hubfront.cpp)
target_link_libraries(use_hubfront PRIVATE hubfront::hubfront)
