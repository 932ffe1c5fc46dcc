#include "solver/lp/glpk.hpp"

#include <glpk.h>

#include <cmath>

namespace sfumato::glpk {
namespace {

// GLPK has no strict inequality. This stands in for ε, well above its tolerance of 1e-7.
constexpr double small = 1e-5;
constexpr double huge = 1e20;
// The goal outweighs all that a solution should keep small.
constexpr double goal_weight = 1e5;

struct Failure : std::exception {};

double approximate(const Number& number) {
  const double value = number.real.to_double();
  return value + number.epsilon.sign() * small * std::max(1.0, std::fabs(value) * 0.01);
}

class Problem {
 public:
  Problem() {
    // Left to itself, GLPK aborts the process where this fails, and after any error.
    if (glp_init_env() > 1) throw std::bad_alloc();
#ifndef __EMSCRIPTEN__
    // The caller's threads end too, and GLPK keeps memory for each.
    struct ThreadScope {
      ThreadScope() = default;
      ThreadScope(const ThreadScope&) = delete;
      ThreadScope& operator=(const ThreadScope&) = delete;
      ~ThreadScope() { glp_free_env(); }
    };
    if (is_thread_safe()) {
      thread_local const ThreadScope scope;
    }
#endif
    glp_term_hook([](void* /*info*/, const char* /*text*/) { return 1; }, nullptr);
    glp_error_hook([](void* /*info*/) { throw Failure(); }, nullptr);
  }
  Problem(const Problem&) = delete;
  Problem& operator=(const Problem&) = delete;
  ~Problem() {
    if (problem_ == nullptr) return;
    glp_delete_prob(problem_);
    glp_error_hook(nullptr, nullptr);
    glp_term_hook(nullptr, nullptr);
  }

  [[nodiscard]] glp_prob* get() const { return problem_; }
  /// After an error GLPK's state is undefined, and all of it must be freed at once.
  void abandon() {
    problem_ = nullptr;
    glp_free_env();
  }

  void load(const LinearProgram& program, ResourceMonitor& monitor) {
    problem_ = glp_create_prob();
    ++monitor.statistics().glpk_calls;
    monitor.statistics().glpk_rows += program.rows.size();
    monitor.tick(20 + 4 * program.rows.size());
    glp_add_cols(problem_, static_cast<int>(program.columns.size()));
    for (Id j = 0; j < program.columns.size(); ++j) {
      load_column(static_cast<int>(j) + 1, program.columns[j]);
      glp_set_obj_coef(problem_, static_cast<int>(j) + 1,
                       j == program.goal ? -goal_weight : program.columns[j].cost);
      // At the bound that its cost favours, the start suits the dual method.
      if (glp_get_obj_coef(problem_, static_cast<int>(j) + 1) < 0)
        glp_set_col_stat(problem_, static_cast<int>(j) + 1, GLP_NU);
    }
    glp_add_rows(problem_, static_cast<int>(program.rows.size()));
    bool needs_scaling = false;
    std::vector<int> columns;
    std::vector<double> factors;
    for (int i = 1; const LinearProgram::Constraint& row : program.rows) {
      columns.assign(1, 0);
      factors.assign(1, 0);
      for (const Coefficient& c : row.coefficients) {
        columns.push_back(static_cast<int>(c.var) + 1);
        factors.push_back(std::clamp(c.factor.to_double(), -huge, huge));
        needs_scaling |= std::fabs(factors.back()) < 1e-3 || std::fabs(factors.back()) > 1e3;
      }
      glp_set_mat_row(problem_, i, static_cast<int>(row.coefficients.size()), columns.data(), factors.data());
      glp_set_row_bnds(problem_, i++, GLP_LO, std::clamp(approximate(row.at_least), -huge, huge), 0);
    }
    if (needs_scaling) glp_scale_prob(problem_, GLP_SF_EQ | GLP_SF_2N);
  }

  void start_from(const std::vector<BasisStatus>& start) const {
    const int columns = glp_get_num_cols(problem_);
    for (int i = 0; const BasisStatus status : start) {
      // GLPK takes any status but GLP_BS as the one that suits the bounds.
      const int own = status == BasisStatus::basic     ? GLP_BS
                      : status == BasisStatus::at_high ? GLP_NU
                                                       : GLP_NL;
      ++i <= columns ? glp_set_col_stat(problem_, i, own) : glp_set_row_stat(problem_, i - columns, own);
    }
    if (glp_factorize(problem_) != 0) glp_std_basis(problem_);
  }

  void run_simplex(ResourceMonitor& monitor) const {
    glp_smcp options;
    glp_init_smcp(&options);
    options.msg_lev = GLP_MSG_OFF;
    // The dual method ends an infeasible problem at the very row that proves it so.
    options.meth = GLP_DUALP;
    options.it_lim = effort::pivots_per_slice;
    const int slices = 2 + 10 * glp_get_num_rows(problem_) / effort::pivots_per_slice;
    for (int slice = 0; slice < slices && glp_simplex(problem_, &options) == GLP_EITLIM; ++slice)
      monitor.check();
    monitor.tick(static_cast<std::uint64_t>(glp_get_it_cnt(problem_)) *
                 static_cast<std::uint64_t>(1 + glp_get_num_rows(problem_) / 32));
  }

 private:
  void load_column(int j, const LinearProgram::Column& column) const {
    const double low = column.low ? approximate(*column.low) : -huge;
    const double high = column.high ? approximate(*column.high) : huge;
    const bool has_low = std::fabs(low) < huge;
    const bool has_high = std::fabs(high) < huge;
    const int both = low < high ? GLP_DB : GLP_FX;
    glp_set_col_bnds(problem_, j, has_low ? (has_high ? both : GLP_LO) : (has_high ? GLP_UP : GLP_FR), low,
                     high);
    if (column.is_binary) glp_set_col_kind(problem_, j, GLP_IV);
  }

  glp_prob* problem_ = nullptr;
};

BasisStatus status_of(int status) {
  switch (status) {
    case GLP_BS: return BasisStatus::basic;
    case GLP_NU: return BasisStatus::at_high;
    default: return BasisStatus::at_low;
  }
}

/// Runs `read` on the solved relaxation. An error inside GLPK gives an empty result.
template <class Read>
auto with_relaxation(const LinearProgram& program, const std::vector<BasisStatus>& start,
                     ResourceMonitor& monitor, Read read) -> decltype(read(nullptr)) {
  if (program.columns.empty() || program.rows.empty()) return {};
  Problem problem;
  try {
    problem.load(program, monitor);
    if (!start.empty()) problem.start_from(start);
    problem.run_simplex(monitor);
    return read(problem.get());
  } catch (const Failure&) {
    problem.abandon();
    return {};
  }
}

struct Effort {
  const ResourceMonitor& monitor;
  int limit;
  int subproblems = 0;
};

void check_effort(glp_tree* tree, void* info) {
  Effort& effort = *static_cast<Effort*>(info);
  glp_ios_tree_size(tree, nullptr, nullptr, &effort.subproblems);
  if (effort.subproblems > effort.limit || effort.monitor.pending_stop() != Reason::none)
    glp_ios_terminate(tree);
}

}  // namespace

std::vector<BasisStatus> find_basis(const LinearProgram& program, const std::vector<BasisStatus>& start,
                                    ResourceMonitor& monitor) {
  return with_relaxation(program, start, monitor, [&](glp_prob* problem) {
    std::vector<BasisStatus> basis;
    for (int j = 1; j <= glp_get_num_cols(problem); ++j)
      basis.push_back(status_of(glp_get_col_stat(problem, j)));
    for (int i = 1; i <= glp_get_num_rows(problem); ++i)
      basis.push_back(status_of(glp_get_row_stat(problem, i)));
    return basis;
  });
}

std::vector<double> branch_and_bound(const LinearProgram& program, int max_subproblems,
                                     ResourceMonitor& monitor) {
  return with_relaxation(program, {}, monitor, [&](glp_prob* problem) {
    std::vector<double> values;
    if (glp_get_status(problem) != GLP_OPT) return values;
    Effort effort{monitor, max_subproblems};
    glp_iocp options;
    glp_init_iocp(&options);
    options.msg_lev = GLP_MSG_OFF;
    options.bt_tech = GLP_BT_DFS;
    options.br_tech = GLP_BR_MFV;
    options.tol_int = small / 100;
    options.mip_gap = 0.2;
    options.cb_func = check_effort;
    options.cb_info = &effort;
    glp_intopt(problem, &options);
    monitor.tick(static_cast<std::uint64_t>(effort.subproblems) * (1 + program.rows.size() / 8));
    monitor.check();
    if (glp_mip_status(problem) != GLP_OPT && glp_mip_status(problem) != GLP_FEAS) return values;
    for (int j = 1; j <= glp_get_num_cols(problem); ++j) values.push_back(glp_mip_col_val(problem, j));
    return values;
  });
}

bool is_thread_safe() { return glp_config("TLS") != nullptr; }

}  // namespace sfumato::glpk
