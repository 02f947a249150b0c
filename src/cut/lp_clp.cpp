// lp.h on COIN-OR CLP. It is C++ because CLP's C interface catches no exception, and offers neither
// an event handler nor a way to keep the factorisation.
extern "C" {
#include "cut/lp.h"
#include "cut/simplex/simplex.h"
}

#include <ClpEventHandler.hpp>
#include <ClpFactorization.hpp>
#include <ClpSimplexDual.hpp>

#include <algorithm>
#include <functional>
#include <type_traits>
#include <vector>

static_assert(std::is_same_v<CoinBigIndex, int32_t>, "lp_lines is handed to CLP as it is");

namespace
{

// ClpModel::status()
enum { OPTIMAL = 0, INFEASIBLE = 1 };
// The last argument of ClpSimplex::dual()
enum { KEEP_WORK_AREAS = 1, KEEP_FACTORISATION = 2, SKIP_UNCHANGED = 4 };
// ClpModel::setSpecialOptions(). With 64, CLP takes the LP as feasible until the last minute: it
// sets a doubtful row aside and tries the others before it says "infeasible".
enum { ALWAYS_GIVE_RAY = 32, DOUBT_INFEASIBILITY = 64, TRUST_MATRIX = 128, IN_TREE = 1024 };

int64_t size_of(const ClpSimplex &clp)
{
    return int64_t{clp.numberRows()} + clp.numberColumns() + clp.getNumElements() / 4;
}

// CLP's own time limit counts the processor time of all threads, and knows of no cancelling.
class pivot_counter : public ClpEventHandler
{
  public:
    explicit pivot_counter(run *r) : run_(r)
    {
    }
    int event(Event what) override
    {
        if (what != endOfIteration && what != endOfFactorization) return -1;
        if (what == endOfIteration && run_->stats) run_->stats->pivots++;
        const int64_t size = size_of(*model_);
        return run_spend(run_, what == endOfIteration ? 400 + size / 2 : 4 * size) ? 0 : -1;
    }
    ClpEventHandler *clone() const override
    {
        return new pivot_counter(*this);
    }

  private:
    run *run_;
};

// Opens the work areas that CLP's own strong branching uses, so that rows can be tried too.
class engine : public ClpSimplexDual
{
  public:
    void try_bounds(lp_trial *trials, int32_t count, const run *r);

  private:
    double try_one(const lp_trial &trial);
};

double engine::try_one(const lp_trial &trial)
{
    double &lower = (trial.on_row ? rowLower_ : columnLower_)[trial.index];
    double &upper = (trial.on_row ? rowUpper_ : columnUpper_)[trial.index];
    const double old_lower = lower, old_upper = upper;
    const int variable = trial.index + (trial.on_row ? numberColumns_ : 0);
    lower_[variable] = lower = trial.lower;
    upper_[variable] = upper = trial.upper;
    const bool finished = fastDual(true) == 0;
    lower = old_lower;
    upper = old_upper;
    return finished && problemStatus_ == INFEASIBLE ? LP_INFINITY : objectiveValue();
}

void engine::try_bounds(lp_trial *trials, int32_t count, const run *r)
{
    const int total = numberRows_ + numberColumns_;
    double cost_change = 0;
    changeBounds(3, nullptr, cost_change); // puts back the state that fastDual asserts
    const ClpFactorization factors(*factorization_);
    const std::vector<unsigned char> places(status_, status_ + total);
    const std::vector<int> basis(pivotVariable_, pivotVariable_ + numberRows_);
    double *const areas[] = {solution_, lower_, upper_, cost_, dj_};
    std::vector<double> saved;
    for (const double *area : areas) saved.insert(saved.end(), area, area + total);
    const int fake_bounds = numberFake_;
    const double objective = objectiveValue_;
    for (int32_t i = 0; i < count && !r->over; i++) {
        trials[i].objective = try_one(trials[i]);
        *factorization_ = factors;
        std::copy(places.begin(), places.end(), status_);
        std::copy(basis.begin(), basis.end(), pivotVariable_);
        const double *from = saved.data();
        for (double *area : areas) {
            std::copy_n(from, total, area);
            from += total;
        }
        numberFake_ = fake_bounds;
        objectiveValue_ = objective;
    }
}

} // namespace

struct lp {
    engine clp;
    run *spending = nullptr;
    bool reshaped = true; // the factorisation no longer fits the rows or the basis
    bool failed = false;

    // CLP holds the LP, but simplex.h has the first try at it.
    simplex *own = nullptr;
    lp_status own_status = LP_UNFINISHED; // of the last solve, until the next change
    std::vector<double> nudges, weights;  // by column; by column and then by row
    std::vector<double> lower, upper;
    std::vector<uint8_t> places;
    rng random = {0};
    double cutoff = LP_INFINITY;
};

namespace
{

// No exception may cross into C.
template <typename Action> bool attempt(lp *p, const Action &action) noexcept
{
    try {
        if (!p->failed) action(p->clp);
    } catch (...) {
        p->failed = true;
    }
    return !p->failed;
}

template <typename Action> bool reshape(lp *p, const Action &action) noexcept
{
    p->reshaped = true;
    p->own_status = LP_UNFINISHED;
    return attempt(p, [&](engine &clp) {
        clp.setWhatsChanged(0);
        action(clp);
        if (!clp.statusExists()) clp.createStatus();
    });
}

lp_place place_of(ClpSimplex::Status status)
{
    if (status == ClpSimplex::basic) return LP_BASIC;
    return status == ClpSimplex::atUpperBound ? LP_AT_UPPER : LP_AT_LOWER;
}

ClpSimplex::Status status_of(lp_place place)
{
    if (place == LP_BASIC) return ClpSimplex::basic;
    return place == LP_AT_UPPER ? ClpSimplex::atUpperBound : ClpSimplex::atLowerBound;
}

// Beyond these, CLP's sparse solves are the faster, and the nudges would be lost in rounding.
constexpr int MOST_OWN_ROWS = 5000;
constexpr double LARGEST_OWN_COST = 1 << 24, NUDGE = 1e-5;

lp_status run_own_simplex(lp *p)
{
    engine &clp = p->clp;
    const int n = clp.numberColumns(), m = clp.numberRows();
    const double *cost = clp.objective();
    if (m == 0 || m > MOST_OWN_ROWS ||
        std::any_of(cost, cost + n, [](double c) { return std::abs(c) > LARGEST_OWN_COST; }))
        return LP_UNFINISHED;
    p->lower.assign(clp.columnLower(), clp.columnLower() + n);
    p->lower.insert(p->lower.end(), clp.rowLower(), clp.rowLower() + m);
    p->upper.assign(clp.columnUpper(), clp.columnUpper() + n);
    p->upper.insert(p->upper.end(), clp.rowUpper(), clp.rowUpper() + m);
    p->places.resize(n + m);
    for (int v = 0; v < n + m; v++) p->places[v] = place_of(clp.getStatus(v));
    const CoinPackedMatrix &matrix = *clp.matrix();
    const simplex_problem problem = {n,
                                     m,
                                     matrix.getVectorStarts(),
                                     matrix.getVectorLengths(),
                                     matrix.getIndices(),
                                     matrix.getElements(),
                                     cost,
                                     p->nudges.data(),
                                     p->lower.data(),
                                     p->upper.data(),
                                     p->places.data(),
                                     p->weights.data()};
    const lp_status status = simplex_solve(p->own, &problem, p->cutoff);
    for (int v = 0; v < n + m; v++) clp.setStatus(v, status_of(lp_place(p->places[v])));
    p->reshaped = true;
    return status;
}

// The indices rise.
void erase_all(std::vector<double> &items, int first, const int32_t *indices, int32_t count)
{
    size_t kept = 0;
    for (size_t i = 0, gone = 0; i < items.size(); i++) {
        if (gone < size_t(count) && size_t(first + indices[gone]) == i)
            gone++;
        else
            items[kept++] = items[i];
    }
    items.resize(kept);
}

// Never initialSolve or its kin: they install a handler for SIGINT.
void run_dual_simplex(lp *p)
{
    engine &clp = p->clp;
    if (p->reshaped) clp.setWhatsChanged(0);
    clp.setMaximumIterations(10000 + 50 * std::min(clp.numberRows(), 10000000));
    clp.ClpSimplex::dual(0,
                         KEEP_WORK_AREAS | (p->reshaped ? 0 : KEEP_FACTORISATION | SKIP_UNCHANGED));
    p->reshaped = clp.status() != OPTIMAL;
}

// The dual simplex leaves a ray of the opposite sign to its duals. Where CLP has finished with the
// primal simplex, it leaves none, or one of either sign that may have the costs mixed in.
bool copy_ray(const ClpSimplex &clp, double *ray)
{
    if (clp.status() != INFEASIBLE || !clp.internalRay()) return false;
    std::transform(clp.internalRay(), clp.internalRay() + clp.numberRows(), ray, std::negate<>());
    return true;
}

// LAPACK would round differently by machine. This is no part of the model, so a copy lacks it.
void avoid_dense_factors(ClpSimplex &clp)
{
    clp.factorization()->setDenseThreshold(0);
}

// Without costs, CLP has no cause to turn to the primal simplex.
void find_ray(const ClpSimplex &infeasible, double *ray)
{
    auto *costless = new ClpSimplex(static_cast<const ClpModel &>(infeasible)); // see lp_free
    std::fill_n(costless->objective(), costless->numberColumns(), 0);
    costless->setWhatsChanged(0);
    costless->setSpecialOptions(ALWAYS_GIVE_RAY);
    avoid_dense_factors(*costless);
    costless->dual();
    copy_ray(*costless, ray);
    delete costless;
}

} // namespace

lp *lp_new(run *r)
{
    lp *p = nullptr;
    try {
        p = new lp;
    } catch (...) {
        return nullptr;
    }
    p->spending = r;
    p->own = simplex_new(r);
    const bool ready = attempt(p, [&](engine &clp) {
        const pivot_counter counter(r);
        clp.passInEventHandler(&counter); // which takes a copy
        clp.setLogLevel(0);
        clp.scaling(0);
        avoid_dense_factors(clp);
        clp.setPerturbation(50); // always, since ties are common
        clp.setSpecialOptions(ALWAYS_GIVE_RAY | DOUBT_INFEASIBILITY | TRUST_MATRIX | IN_TREE);
    });
    if (ready && p->own) return p;
    lp_free(p);
    return nullptr;
}

void lp_free(lp *p)
{
    if (p) simplex_free(p->own);
    // An exception can leave CLP with pointers to what it has freed, so it is then abandoned.
    if (p && !p->failed) delete p;
}

bool lp_add_rows(lp *p, const lp_lines *rows)
{
    return reshape(p, [&](engine &clp) {
        p->weights.resize(p->weights.size() + rows->count);
        clp.addRows(rows->count, rows->lower, rows->upper, rows->start, rows->index, rows->value);
        for (int i = clp.numberRows() - rows->count; clp.statusExists() && i < clp.numberRows();
             i++)
            clp.setRowStatus(i, ClpSimplex::basic);
    });
}

bool lp_add_columns(lp *p, const lp_lines *columns)
{
    return reshape(p, [&](engine &clp) {
        p->weights.insert(p->weights.begin() + clp.numberColumns(), columns->count, 0);
        for (int32_t j = 0; j < columns->count; j++)
            p->nudges.push_back(NUDGE * (1 + random_below(&p->random, 1 << 20) * 0x1p-20));
        clp.addColumns(columns->count, columns->lower, columns->upper, columns->cost,
                       columns->start, columns->index, columns->value);
    });
}

bool lp_delete_rows(lp *p, const int32_t *rows, int32_t count)
{
    return reshape(p, [&](engine &clp) {
        erase_all(p->weights, clp.numberColumns(), rows, count);
        clp.deleteRows(count, rows);
    });
}

bool lp_delete_columns(lp *p, const int32_t *columns, int32_t count)
{
    return reshape(p, [&](engine &clp) {
        erase_all(p->weights, 0, columns, count);
        erase_all(p->nudges, 0, columns, count);
        clp.deleteColumns(count, columns);
    });
}

void lp_set_row_bounds(lp *p, int32_t row, double lower, double upper)
{
    p->own_status = LP_UNFINISHED;
    if (p->reshaped) p->clp.setWhatsChanged(0);
    attempt(p, [&](engine &clp) { clp.setRowBounds(row, lower, upper); });
}

void lp_set_column_bounds(lp *p, int32_t column, double lower, double upper)
{
    p->own_status = LP_UNFINISHED;
    if (p->reshaped) p->clp.setWhatsChanged(0);
    attempt(p, [&](engine &clp) { clp.setColumnBounds(column, lower, upper); });
}

void lp_set_cost(lp *p, int32_t column, double cost)
{
    reshape(p, [&](engine &clp) { clp.setObjectiveCoefficient(column, cost); });
}

void lp_set_cutoff(lp *p, double objective)
{
    p->cutoff = objective;
}

lp_place lp_row_place(const lp *p, int32_t row)
{
    return p->failed || !p->clp.statusExists() ? LP_BASIC : place_of(p->clp.getRowStatus(row));
}

lp_place lp_column_place(const lp *p, int32_t column)
{
    if (p->failed) return LP_BASIC;
    return p->clp.statusExists() ? place_of(p->clp.getColumnStatus(column)) : LP_AT_LOWER;
}

void lp_place_row(lp *p, int32_t row, lp_place place)
{
    if (!p->failed) p->weights[p->clp.numberColumns() + row] = 0;
    reshape(p, [&](engine &clp) {
        if (!clp.statusExists()) clp.createStatus();
        clp.setRowStatus(row, status_of(place));
    });
}

void lp_place_column(lp *p, int32_t column, lp_place place)
{
    if (!p->failed) p->weights[column] = 0;
    reshape(p, [&](engine &clp) {
        if (!clp.statusExists()) clp.createStatus();
        clp.setColumnStatus(column, status_of(place));
    });
}

lp_status lp_solve(lp *p)
{
    const bool solved = attempt(p, [&](engine &clp) {
        p->own_status = run_own_simplex(p);
        if (p->own_status != LP_UNFINISHED || p->spending->over) return;
        run_spend(p->spending, 4000 + 8 * size_of(clp));
        run_dual_simplex(p);
        if (clp.status() == OPTIMAL || clp.status() == INFEASIBLE || p->spending->over) return;
        clp.allSlackBasis(true);
        run_dual_simplex(p);
    });
    if (!solved) return LP_NO_MEMORY;
    if (p->own_status != LP_UNFINISHED || p->spending->over) return p->own_status;
    if (p->clp.status() == OPTIMAL) return LP_OPTIMAL;
    return p->clp.status() == INFEASIBLE ? LP_INFEASIBLE : LP_UNFINISHED;
}

double lp_objective(const lp *p)
{
    return p->own_status == LP_OPTIMAL ? simplex_objective(p->own) : p->clp.objectiveValue();
}

const double *lp_values(const lp *p)
{
    return p->own_status == LP_OPTIMAL ? simplex_values(p->own) : p->clp.getColSolution();
}

void lp_multipliers(lp *p, double *multipliers, int32_t row_count)
{
    const engine &clp = p->clp;
    std::fill_n(multipliers, row_count, 0);
    if (p->own_status != LP_UNFINISHED)
        std::copy_n(simplex_multipliers(p->own), row_count, multipliers);
    else if (clp.status() != INFEASIBLE)
        std::copy_n(clp.getRowPrice(), row_count, multipliers);
    else if (clp.algorithm() > 0 || !copy_ray(clp, multipliers))
        attempt(p, [&](const engine &infeasible) { find_ray(infeasible, multipliers); });
}

bool lp_basis_row(lp *p, int32_t column, double *multipliers, int32_t row_count)
{
    if (p->own_status == LP_OPTIMAL) return simplex_basis_row(p->own, column, multipliers);
    if (p->failed || p->reshaped || !p->clp.rowArray(0)) return false;
    const int *basis = p->clp.pivotVariable(), *found = std::find(basis, basis + row_count, column);
    return found < basis + row_count && attempt(p, [&](engine &clp) {
               clp.getBInvRow(static_cast<int>(found - basis), multipliers);
           });
}

bool lp_try(lp *p, lp_trial *trials, int32_t count, int32_t pivots, double cutoff)
{
    for (int32_t i = 0; i < count; i++) trials[i].objective = -LP_INFINITY;
    if (p->reshaped && p->own_status != LP_OPTIMAL)
        attempt(p, [&](engine &) { p->own_status = run_own_simplex(p); });
    if (p->own_status == LP_OPTIMAL) return simplex_try(p->own, trials, count, pivots, cutoff);
    return p->own_status != LP_NO_MEMORY && attempt(p, [&](engine &clp) {
               if (p->reshaped) run_dual_simplex(p);
               if (p->reshaped || !clp.solutionRegion()) return;
               run_spend(p->spending, 4 * size_of(clp) * count);
               clp.setMaximumIterations(pivots);
               clp.setDualObjectiveLimit(cutoff);
               clp.try_bounds(trials, count, p->spending);
               clp.setDualObjectiveLimit(COIN_DBL_MAX);
           });
}
