cmake_minimum_required(VERSION 3.21)
project(Consumer LANGUAGES CXX)

find_package(Argand ${VERSION} REQUIRED)

add_executable(consumer Consumer.cpp ${ALL_HEADERS})
target_link_libraries(consumer PRIVATE Argand::argand)
