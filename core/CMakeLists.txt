# The stages, in the order that data flows. Each includes only those before it: see scripts/check-stages.sh.
set(stages base values kb io/text io/fuzzydl io/table io/owl/structure io/owl/read io/owl/translate io/owl/write io/sparql io
  semantics crisp absorption normal solver disjunctive datalog horn saturation tableau engine services/answering routing services
  view scene presenter api)

# TARGET PATTERN... Each target is one unit of the unity build, which reads the headers once.
add_library(sfumato STATIC)
function(add_unit name)
  file(GLOB sources CONFIGURE_DEPENDS ${ARGN})
  add_library(sfumato_${name} OBJECT ${sources})
  set_target_properties(sfumato_${name} PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
  target_include_directories(sfumato_${name} PRIVATE . include)
  target_link_libraries(sfumato_${name} PRIVATE sfumato_glpk sfumato_readers sfumato_settings)
  target_sources(sfumato PRIVATE $<TARGET_OBJECTS:sfumato_${name}>)
endfunction()
foreach(name base values kb semantics crisp absorption normal solver disjunctive datalog horn saturation tableau engine routing view scene presenter api)
  add_unit(${name} ${name}/*.cpp ${name}/*/*.cpp)
endforeach()
add_unit(fuzzydl io/text/*.cpp io/fuzzydl/*.cpp)
add_unit(table io/table/*.cpp io/sparql/*.cpp)
add_unit(owl io/owl/structure/*.cpp io/owl/read/*.cpp)
add_unit(io io/owl/translate/*.cpp io/owl/write/*.cpp io/*.cpp)
add_unit(services services/answering/*.cpp services/classification/*.cpp services/fitting/*.cpp
  services/materialization/*.cpp services/selection/*.cpp)
add_unit(explanation services/explanation/*.cpp services/debugging/*.cpp)
add_unit(defuzzification services/defuzzification/*.cpp)
add_unit(milp services/milp/*.cpp)
add_unit(least_change services/least_change/*.cpp)
add_library(sfumato::sfumato ALIAS sfumato)
target_compile_features(sfumato PUBLIC cxx_std_20)
target_include_directories(sfumato PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_link_libraries(sfumato PRIVATE
  "$<BUILD_INTERFACE:sfumato_glpk;sfumato_readers;sfumato_settings>" $<INSTALL_INTERFACE:sfumato::dependencies>)
target_compile_definitions(sfumato_api PRIVATE SFUMATO_VERSION="${PROJECT_VERSION}")

# A page waits for every byte, and optimising under sanitizers doubles the time of a build. In both, only the
# stages that reason are built for speed.
set(unhurried)
if(EMSCRIPTEN)
  set(unhurried ${small})
elseif(SFUMATO_SANITIZER)
  set(unhurried -O0)
endif()
foreach(stage owl io crisp routing explanation milp least_change view scene presenter api)
  target_compile_options(sfumato_${stage} PRIVATE ${unhurried})
endforeach()
if(EMSCRIPTEN)
  return()
endif()

find_package(Threads REQUIRED)
target_link_libraries(sfumato PRIVATE Threads::Threads)

if(NOT SFUMATO_CLI)
  return()
endif()

add_library(sfumato_commands STATIC
  cli/answer_printer.cpp cli/arguments.cpp cli/commands.cpp cli/explanation_printer.cpp cli/hierarchy_printer.cpp
  cli/check_printer.cpp cli/difference_printer.cpp
  cli/least_change_printer.cpp cli/output_guard.cpp cli/program.cpp cli/report_printer.cpp cli/tables.cpp)
target_include_directories(sfumato_commands PUBLIC .)
target_compile_options(sfumato_commands PRIVATE ${unhurried})
target_link_libraries(sfumato_commands PUBLIC sfumato PRIVATE sfumato_settings)

add_executable(sfumato_cli cli/main.cpp)
set_target_properties(sfumato_cli PROPERTIES OUTPUT_NAME sfumato)
target_link_libraries(sfumato_cli PRIVATE sfumato_commands sfumato_settings)
