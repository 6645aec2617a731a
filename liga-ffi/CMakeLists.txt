# The project for add_subdirectory and FetchContent. It has make build the libraries that
# `make install` would install, and takes their targets from packaging/liga-config.cmake.in.

cmake_minimum_required(VERSION 3.19)
project(liga C)

set(LIGA_RUST_TARGET "" CACHE STRING "Rust's name for the target, when cross-compiling")
if(TARGET liga::liga)
  return()
elseif(MSVC)
  message(FATAL_ERROR "On Windows liga builds with MinGW; for MSVC see its docs/platforms.md.")
elseif(CMAKE_CROSSCOMPILING AND NOT LIGA_RUST_TARGET)
  message(FATAL_ERROR "To cross-compile liga, set LIGA_RUST_TARGET to Rust's name for the target.")
endif()

# make cannot take a path with a space, and must not write to the sources, so it runs in a
# folder of symbolic links to them.
set(tree "${PROJECT_BINARY_DIR}/tree")
file(MAKE_DIRECTORY "${tree}")
foreach(name Cargo.lock Cargo.toml Makefile include liga-core liga-ffi liga-py make)
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/../${name}" "${tree}/${name}" SYMBOLIC)
endforeach()

find_program(LIGA_MAKE NAMES gmake make REQUIRED DOC "GNU make")
set(make "${CMAKE_COMMAND}" -E env --unset=MAKEFLAGS
  "${LIGA_MAKE}" --silent --no-print-directory -C "${tree}" "CC='${CMAKE_C_COMPILER}'")
if(LIGA_RUST_TARGET)
  string(MAKE_C_IDENTIFIER "CARGO_TARGET_${LIGA_RUST_TARGET}_LINKER" linker)
  string(TOUPPER "${linker}" linker)
  list(APPEND make "CARGO_BUILD_TARGET=${LIGA_RUST_TARGET}" "${linker}=${CMAKE_C_COMPILER}"
    "LD='${CMAKE_LINKER}'" "AR='${CMAKE_AR}'" "NM='${CMAKE_NM}'" "OBJCOPY='${CMAKE_OBJCOPY}'")
endif()

execute_process(COMMAND ${make} cmake-settings
  OUTPUT_VARIABLE settings OUTPUT_STRIP_TRAILING_WHITESPACE COMMAND_ERROR_IS_FATAL ANY)
list(POP_FRONT settings LIBDIR INCLUDEDIR SHARED SONAME STATIC_DEPENDENCIES)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ../make/c.mk)

set(config "${tree}${LIBDIR}/cmake/liga/liga-config.cmake")
configure_file(packaging/liga-config.cmake.in "${config}" @ONLY)
include("${config}")

get_target_property(shared liga::liga IMPORTED_LOCATION)
get_target_property(archive liga::liga_static IMPORTED_LOCATION)
get_property(import_library TARGET liga::liga PROPERTY IMPORTED_IMPLIB)
add_custom_target(liga_build ALL COMMAND ${make} lib
  BYPRODUCTS "${shared}" "${archive}" ${import_library} USES_TERMINAL VERBATIM)
foreach(target liga::liga liga::liga_static)
  set_target_properties(${target} PROPERTIES IMPORTED_GLOBAL TRUE)
  add_dependencies(${target} liga_build)
endforeach()
