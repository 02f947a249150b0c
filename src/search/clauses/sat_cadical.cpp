// sat.h on CaDiCaL. It is C++ because CaDiCaL's C interface catches no exception.
extern "C" {
#include "base/thread.h"
#include "search/clauses/sat.h"
}

#include <algorithm>
#include <cadical.hpp>

namespace
{

// Solver::solve()
enum { SATISFIABLE = 10, UNSATISFIABLE = 20 };

// CaDiCaL does not tell how much it propagates, so these are fitted to its running time.
enum {
    WORK_PER_LITERAL = 15,
    WORK_PER_DECISION = 60,
    WORK_PER_CONFLICT = 1500,
    VARIABLES_PER_CONFLICT_WORK = 4,
    WORK_PER_VARIABLE = 10 // of each answer
};

struct work_counter : CaDiCaL::Terminator, CaDiCaL::Learner {
    run *spending = nullptr;
    int64_t until = 0, conflict_work = 0;

    bool terminate() override
    {
        return run_spend(spending, WORK_PER_DECISION) || spending->budget.work >= until;
    }

    bool learning(int /*size*/) override
    {
        run_spend(spending, conflict_work);
        return false;
    }

    void learn(int /*literal*/) override
    {
    }
};

} // namespace

struct sat {
    work_counter counter;
    CaDiCaL::Solver solver;
    bool failed = false;
};

namespace
{

// No exception may cross into C.
template <typename Action> bool attempt(sat *s, const Action &action) noexcept
{
    try {
        if (!s->failed) action(s->solver);
    } catch (...) {
        s->failed = true;
    }
    return !s->failed;
}

// CaDiCaL's constructor and destructor write to globals.
struct globals_guard {
    globals_guard()
    {
        process_lock();
    }
    ~globals_guard()
    {
        process_unlock();
    }
};

} // namespace

sat *sat_new(run *r)
{
    const globals_guard guard;
    try {
        sat *s = new sat;
        s->counter.spending = r;
        s->solver.set("quiet", 1);
        s->solver.set("terminateint", 0); // ask before every decision
        s->solver.set("phase", 0);
        // These two would be paid for again with every answer.
        s->solver.set("lucky", 0);
        s->solver.set("elim", 0);
        s->solver.connect_terminator(&s->counter);
        s->solver.connect_learner(&s->counter);
        return s;
    } catch (...) {
        return nullptr;
    }
}

// An exception can leave CaDiCaL's tables half moved, and then it is not safe to free them.
void sat_free(sat *s)
{
    if (!s || s->failed) return;
    const globals_guard guard;
    delete s;
}

void sat_add(sat *s, const int32_t *literals, int32_t count)
{
    run_spend(s->counter.spending, WORK_PER_LITERAL * int64_t{count});
    attempt(s, [&](CaDiCaL::Solver &solver) {
        std::for_each(literals, literals + count, [&](int32_t literal) { solver.add(literal); });
        solver.add(0);
    });
}

sat_answer sat_solve(sat *s, int64_t until, bool *values, int32_t count)
{
    int status = 0;
    const bool whole = attempt(s, [&](CaDiCaL::Solver &solver) {
        s->counter.until = until;
        s->counter.conflict_work = WORK_PER_CONFLICT + solver.vars() / VARIABLES_PER_CONFLICT_WORK;
        if (run_spend(s->counter.spending, WORK_PER_VARIABLE * int64_t{solver.vars()})) return;
        status = solver.solve();
        for (int32_t variable = 1; status == SATISFIABLE && variable <= count; variable++)
            values[variable] = solver.val(variable) > 0;
    });
    if (!whole) return SAT_NO_MEMORY;
    return status == SATISFIABLE ? SAT_YES : status == UNSATISFIABLE ? SAT_NO : SAT_UNFINISHED;
}
