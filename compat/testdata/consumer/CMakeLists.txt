cmake_minimum_required(VERSION 3.18)
project(consumer C)

find_package(gospiro 1.0 REQUIRED)
add_executable(circle circle.c)
target_link_libraries(circle PRIVATE gospiro::spiro)
