// Takes variables out of a program by Fourier and Motzkin's method, which on clauses is resolution.
//
// A forest has a variable for every part of every concept. Few of them matter to a least change, and what is
// left without the others is mostly the program that a person would have written.
#pragma once

#include "disjunctive/program.hpp"

namespace sfumato::disjunctive {

/// A smaller program whose first columns are `kept`, in this order, and can take just the same values.
Program presolve(Program program, const std::vector<Var>& kept, ResourceMonitor& monitor);

/// Inequalities on the first `count` columns, which `solution` meets. Any values that meet them are part of
/// some solution. This is model-based projection (Komuravelli, Gurfinkel and Chaki, 2014).
std::vector<Inequality> project(const Program& program, Id count, const std::vector<Number>& solution,
                                ResourceMonitor& monitor);

}  // namespace sfumato::disjunctive
