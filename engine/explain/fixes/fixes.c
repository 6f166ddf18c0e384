/* Single moves are tried first, kind by kind. Where none is enough, because there are several
 * conflicts, moves are combined into a minimal correction set. A rule is first turned off, and then
 * raised again as far as the problem stays routable. */
#include "explain/fixes/hitting.h"

#include "base/ints.h"
#include "check/check.h"
#include "explain/fixes/real-moves.h"
#include "explain/ladder.h"
#include "model/edit/edit.h"
#include "solve/solve.h"

#include <glib/gi18n-lib.h>

enum
{
  MAX_SINGLE_TRIES = 12,
  MAX_OF_A_KIND = 3,
  MAX_UNRELATED = 2,
  MAX_COMBINED_TRIES = 24, /* and two for each net */
  MAX_IMPROVEMENTS = 2,
  MAX_WAIVERS = 4, /* more would be a change of the rule in all but name */
  MAX_SPELT_MOVES = 4,

  /* The stages of a trial. Easy fixes are all found before a hard variant is tried again. From
   * FAIR_STAGES on that is done only for one that would be the smallest fix, and past
   * STUBBORN_STAGES only while there is no fix at all. */
  FIRST_STAGES = 2,
  MORE_STAGES = 2,
  FAIR_STAGES = 6,
  LAST_STAGES = 20,
  STUBBORN_STAGES = 8,
  TIGHTENING_STAGES = 4 /* on top, to find a rule's value */
};

/* Once there is a fix: for each search that combines moves, and for all further rounds together. */
#define COMBINING_SECONDS 2
#define LINGERING_SECONDS 4

#define RULE_KINDS (GRL_FIX_BIT (GRL_FIX_RULE) | GRL_FIX_BIT (GRL_FIX_LAYER_RULE))
#define LAYOUT_KINDS                                                                               \
  (GRL_FIX_BIT (GRL_FIX_OBSTACLE) | GRL_FIX_BIT (GRL_FIX_PIN) | GRL_FIX_BIT (GRL_FIX_CELL)         \
   | GRL_FIX_BIT (GRL_FIX_LAYER))
#define ALL_KINDS (GRL_FIX_BIT (GRL_N_FIX_KINDS) - 1)

/* There is a search for each kind of single move, and one for each of these in combination. */
static const guint families[] = { RULE_KINDS, LAYOUT_KINDS, GRL_FIX_BIT (GRL_FIX_WAIVER) };

#define N_SEARCHES (GRL_FIX_NET + (int) G_N_ELEMENTS (families))

typedef struct
{
  const GrlAnswer *answer;
  const GrlProblem *original;
  GrlTrials trials;
  GPtrArray *fixes;
  guint kinds_found;
  int least_undecided; /* the size of the smallest plan that the present search gave up on */
  gint64 start;
  GrlFixFunc found;
  gpointer data;
  GArray *old_faults; /* of the fixed metal of a window; NULL until they are needed */
  GrlScreen screen;
} Repairer;

/* A plan that is proved to work. */
typedef struct
{
  GPtrArray *plan;
  GrlAnswer *answer;
  gboolean tight;
} Cure;

static void
clear_cure (Cure *self)
{
  g_clear_pointer (&self->plan, g_ptr_array_unref);
  g_clear_pointer (&self->answer, grl_answer_unref);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Cure, clear_cure)

GrlFix *
grl_fix_ref (const GrlFix *self)
{
  return g_atomic_rc_box_acquire ((GrlFix *) self);
}

static void
clear_fix (gpointer data)
{
  GrlFix *self = data;

  g_ptr_array_unref (self->edits);
  g_free (self->edit);
  g_free (self->text);
  grl_answer_unref (self->answer);
}

void
grl_fix_unref (GrlFix *self)
{
  g_atomic_rc_box_release_full (self, clear_fix);
}

const char *
grl_fix_kind_name (GrlFixKind kind)
{
  static const char *const names[GRL_N_FIX_KINDS] = { "rule", "layer-rule", "obstacle", "pin",
                                                      "cell", "waiver",     "layer",    "net" };

  return names[kind];
}

static gboolean
is_spent (const Repairer *self)
{
  return grl_budget_is_spent (&self->trials.budget);
}

static gboolean
breaks_fixed_metal (Repairer *self, const GPtrArray *plan, const GrlProblem *problem)
{
  gboolean moves_metal = FALSE;

  for (guint i = 0; i < plan->len; i++)
    moves_metal |= (GRL_FIX_BIT (grl_plan_move (plan, i)->kind) & LAYOUT_KINDS)
                   && !grl_plan_move (plan, i)->drops_member;
  if (!moves_metal || problem->grid->tech == NULL)
    return FALSE;
  if (self->old_faults == NULL)
    self->old_faults = grl_check_fixed (self->original);
  return grl_problem_has_new_faults (problem, self->old_faults);
}

/* NULL if an edit is refused, or would put fixed metal where a rule forbids it. */
static GrlProblem *
apply_plan (Repairer *self, const GPtrArray *plan)
{
  g_autoptr (GrlProblem) problem = grl_plan_apply (self->original, plan);

  return problem != NULL && !breaks_fixed_metal (self, plan, problem) ? g_steal_pointer (&problem)
                                                                      : NULL;
}

/* If the plan cannot be applied, the answer is an unknown one to the original problem. */
static GrlAnswer *
try_plan (Repairer *self, const GPtrArray *plan, gboolean with_conflict)
{
  g_autoptr (GrlProblem) problem = apply_plan (self, plan);
  GrlAnswer *answer = problem != NULL ? grl_trials_solve (&self->trials, problem, with_conflict)
                                      : grl_answer_new (self->original);

  if (problem != NULL && answer->verdict == GRL_VERDICT_UNKNOWN)
    self->least_undecided = MIN (self->least_undecided, grl_plan_size (plan));
  return answer;
}

/* If `plan` works, it becomes the cure's. */
static GrlVerdict
try_instead (Repairer *self, Cure *cure, GPtrArray *plan)
{
  g_autoptr (GrlAnswer) answer = try_plan (self, plan, FALSE);

  if (answer->verdict == GRL_VERDICT_ROUTABLE)
    {
      clear_cure (cure);
      cure->plan = g_ptr_array_ref (plan);
      cure->answer = grl_answer_ref (answer);
    }
  return answer->verdict;
}

/* Moving a pin can do harm, so once a move is gone those that were needed are judged again. */
static void
drop_needless_moves (Repairer *self, Cure *cure)
{
  guint n_judged = 0;

  cure->tight = TRUE;
  for (guint i = 0; n_judged < cure->plan->len && cure->plan->len > 1; i %= cure->plan->len)
    {
      g_autoptr (GPtrArray) shorter = g_ptr_array_copy (cure->plan, NULL, NULL);
      GrlVerdict verdict;

      g_ptr_array_remove_index (shorter, i);
      verdict = try_instead (self, cure, shorter);
      cure->tight =
          verdict == GRL_VERDICT_ROUTABLE || (cure->tight && verdict == GRL_VERDICT_UNROUTABLE);
      n_judged = verdict == GRL_VERDICT_ROUTABLE ? 0 : n_judged + 1;
      i += verdict != GRL_VERDICT_ROUTABLE;
    }
}

/* The i-th move turns a rule off. The nearest value goes first, as it is the likeliest. Returns
 * whether the value after the one that is reached is proved to fail: every stricter one then fails
 * too. */
static gboolean
tighten (Repairer *self, Cure *cure, guint i, GPtrArray *new_moves)
{
  GrlSetting setting = { grl_plan_move (cure->plan, i)->subject,
                         grl_plan_move (cure->plan, i)->layer };
  g_autoptr (GArray) ladder = grl_ladder_new (self->original, setting, 0);
  int works = 0, fails = (int) ladder->len - 1;
  gboolean is_proved = TRUE;

  for (int rung = fails - 1; rung > works; rung = (works + fails) / 2)
    {
      g_autoptr (GPtrArray) stricter = g_ptr_array_copy (cure->plan, NULL, NULL);
      GrlVerdict verdict;

      stricter->pdata[i] =
          grl_move_new_rule (self->original, setting, grl_ladder_at (ladder, rung));
      g_ptr_array_add (new_moves, stricter->pdata[i]);
      verdict = try_instead (self, cure, stricter);
      if (verdict == GRL_VERDICT_ROUTABLE)
        works = rung;
      else
        {
          fails = rung;
          is_proved = verdict == GRL_VERDICT_UNROUTABLE;
        }
    }
  return is_proved;
}

static GrlFix *
fix_new (const Cure *cure, GrlAnswer *answer)
{
  GrlFix *fix = g_atomic_rc_box_new0 (GrlFix);
  GString *edit = g_string_new (NULL), *text = g_string_new (NULL);
  guint n_moves = cure->plan->len;
  guint n_spelt = n_moves <= MAX_SPELT_MOVES ? n_moves : MAX_SPELT_MOVES - 1;
  int largest = 0;

  fix->edits = g_ptr_array_new_with_free_func (g_free);
  for (guint i = 0; i < n_moves; i++)
    {
      const GrlMove *move = grl_plan_move (cure->plan, i);

      g_ptr_array_add (fix->edits, g_strdup (move->edit));
      g_string_append_printf (edit, "%s%s", i > 0 ? "; " : "", move->edit);
      if (i < n_spelt)
        g_string_append_printf (text, "%s%s", i > 0 ? " " : "", move->text);
      fix->changes_rules |= grl_move_is_rule (move) || move->kind == GRL_FIX_WAIVER;
      fix->kind = move->size > largest ? move->kind : fix->kind;
      largest = MAX (largest, move->size);
    }
  if (n_spelt < n_moves)
    g_string_append_printf (g_string_append_c (text, ' '),
                            g_dngettext (GETTEXT_PACKAGE, "Make %u more change.",
                                         "Make %u more changes.", n_moves - n_spelt),
                            n_moves - n_spelt);
  fix->edit = g_string_free (edit, FALSE);
  fix->text = g_string_free (text, FALSE);
  fix->size = grl_plan_size (cure->plan);
  fix->tight = cure->tight;
  fix->answer = answer;
  return fix;
}

GrlFix *
grl_fix_new_proved (const GrlMove *move, const GrlAnswer *answer)
{
  g_auto (Cure) cure = { g_ptr_array_new (), NULL, TRUE };

  g_assert (answer->verdict == GRL_VERDICT_ROUTABLE);
  g_ptr_array_add (cure.plan, (gpointer) move);
  return fix_new (&cure, grl_answer_ref (answer));
}

static void
offer (Repairer *self, Cure *cure)
{
  g_autoptr (GPtrArray) new_moves = grl_moves_new ();
  g_autoptr (GrlFix) fix = NULL;
  int n_stages = self->trials.n_stages;
  gboolean are_values_tight = TRUE;

  self->trials.n_stages += TIGHTENING_STAGES;
  for (guint i = 0; i < cure->plan->len; i++)
    if (grl_move_is_rule (grl_plan_move (cure->plan, i)))
      are_values_tight &= tighten (self, cure, i, new_moves);
  self->trials.n_stages = n_stages;
  cure->tight &= are_values_tight;

  /* To relax a rule further than it may need is worse advice than any other. */
  if (!are_values_tight && (self->fixes->len > 0 || n_stages < STUBBORN_STAGES))
    return;

  g_assert (cure->answer->verdict == GRL_VERDICT_ROUTABLE);

  /* This only tidies the routing, and has the checker pass it once more. */
  fix = fix_new (cure, grl_solve (cure->answer->problem, cure->answer, &self->trials.budget));
  if (fix->answer->verdict != GRL_VERDICT_ROUTABLE)
    return;
  for (guint i = 0; i < self->fixes->len; i++)
    if (g_str_equal (((GrlFix *) self->fixes->pdata[i])->edit, fix->edit))
      return;
  fix->ms = (double) (g_get_monotonic_time () - self->start) / G_TIME_SPAN_MILLISECOND;
  g_ptr_array_add (self->fixes, grl_fix_ref (fix));
  self->kinds_found |= GRL_FIX_BIT (fix->kind);
  if (self->found != NULL)
    self->found (fix, self->data);
}

/* One fix is enough for each pin, cell or rule, and one waiver for the whole conflict. */
static gboolean
adds_nothing (const Repairer *self, const GPtrArray *offered, const GrlMove *move)
{
  for (guint i = 0; i < offered->len; i++)
    if (move->kind == GRL_FIX_WAIVER
        || grl_moves_are_rivals (self->original, grl_plan_move (offered, i), move))
      return TRUE;
  return offered->len == MAX_OF_A_KIND;
}

static void
try_single_moves (Repairer *self, GrlFixKind kind)
{
  g_autoptr (GrlHitting) hitting = grl_hitting_new (&self->screen, GRL_FIX_BIT (kind));
  g_autoptr (GPtrArray) offered = g_ptr_array_new ();
  g_autoptr (GPtrArray) moves = grl_hitting_learn (hitting, offered, self->answer);
  int n_tries = 0;

  for (guint i = 0; i < moves->len && n_tries < MAX_SINGLE_TRIES && !is_spent (self); i++)
    {
      g_auto (Cure) cure = { g_ptr_array_new (), NULL, TRUE };

      g_ptr_array_add (cure.plan, grl_plan_move (moves, i));
      if (adds_nothing (self, offered, grl_plan_move (moves, i))
          || !grl_hitting_admits (hitting, cure.plan))
        continue;
      n_tries++;
      cure.answer = try_plan (self, cure.plan, i + 1 < moves->len);
      if (cure.answer->conflict != NULL)
        g_ptr_array_unref (grl_hitting_learn (hitting, cure.plan, cure.answer));
      else if (cure.answer->verdict == GRL_VERDICT_ROUTABLE)
        {
          g_ptr_array_add (offered, grl_plan_move (moves, i));
          offer (self, &cure);
        }
    }
}

/* Whether the move leaves the first conflict, or that of one of the further `refutations`. */
static gboolean
repeats_any (Repairer *self, const GrlMove *move, const GPtrArray *refutations)
{
  g_autoptr (GrlProblem) problem =
      refutations->len > 0 ? grl_problem_apply (self->original, move->edit, NULL) : NULL;

  for (guint i = refutations->len; problem != NULL && i-- > 0;)
    if (grl_trials_repeat (&self->trials, problem, refutations->pdata[i]))
      return TRUE;
  return !grl_screen_passes (&self->screen, move);
}

static gboolean
share_a_member (const GrlConflict *a, const GrlConflict *b)
{
  for (int i = 0; i < grl_ints_len (a->nets); i++)
    if (grl_ints_contain (b->nets, grl_ints_at (a->nets, i)))
      return TRUE;
  for (int i = 0; i < grl_ints_len (a->obstacles); i++)
    if (grl_ints_contain (b->obstacles, grl_ints_at (a->obstacles, i)))
      return TRUE;
  return FALSE;
}

/* The moves of a design's layout go strictly by size, and each is looked at only in its turn, so
 * that the cheapest fix is the first to be proved. A further conflict that a move uncovers, and has
 * not caused, is a quick test of the moves after it. Those that have nothing to do with the first
 * end the search, since no single move is then likely to do. */
static void
try_layout_moves (Repairer *self, int below)
{
  g_autoptr (GPtrArray) moves = grl_moves_list (self->original, self->answer, LAYOUT_KINDS);
  g_autoptr (GPtrArray) met = g_ptr_array_new_with_free_func ((GDestroyNotify) grl_answer_unref);
  g_autoptr (GPtrArray) offered = g_ptr_array_new ();
  int n_tries = 0, n_unrelated = 0, kind = GRL_NONE;

  for (guint i = 0; i < moves->len && n_unrelated < MAX_UNRELATED && !is_spent (self); i++)
    {
      const GrlMove *move = grl_plan_move (moves, i);
      g_auto (Cure) cure = { g_ptr_array_new (), NULL, TRUE };

      if (move->size / GRL_SIZES_TO_A_KIND != kind && move->size < GRL_SIZE_OF_A_REMOVAL)
        g_ptr_array_set_size (offered, n_tries = 0);
      kind = move->size / GRL_SIZES_TO_A_KIND;
      if (move->size >= below
          || (move->size >= GRL_SIZE_OF_A_REMOVAL && self->kinds_found & LAYOUT_KINDS)
          || (n_tries >= MAX_SINGLE_TRIES && !move->drops_member)
          || adds_nothing (self, offered, move)
          || (!move->drops_member && repeats_any (self, move, met)))
        continue;
      n_tries++;
      g_ptr_array_add (cure.plan, (gpointer) move);
      cure.answer = try_plan (self, cure.plan, TRUE);
      if (cure.answer->conflict != NULL
          && grl_trials_repeat (&self->trials, self->original, cure.answer))
        {
          n_unrelated += !share_a_member (self->answer->conflict, cure.answer->conflict);
          g_ptr_array_add (met, grl_answer_ref (cure.answer));
        }
      else if (cure.answer->verdict == GRL_VERDICT_ROUTABLE)
        {
          g_ptr_array_add (offered, (gpointer) move);
          offer (self, &cure);
          n_unrelated = 0;
        }
    }
}

/* Adding the smallest remedy gets to a first fix in few tries. The optimiser is asked when that
 * would undo an earlier choice, and to improve on a fix. */
static GPtrArray *
extend (Repairer *self, GrlHitting *hitting, const GPtrArray *plan, const GrlAnswer *answer)
{
  g_autoptr (GPtrArray) remedies = grl_hitting_learn (hitting, plan, answer);

  for (guint i = 0; i < remedies->len; i++)
    {
      g_autoptr (GPtrArray) longer =
          grl_plan_with (self->original, plan, grl_plan_move (remedies, i));

      if (grl_hitting_admits (hitting, longer))
        return g_steal_pointer (&longer);
    }
  return grl_hitting_find_smallest (hitting);
}

static void
try_combined_moves (Repairer *self, guint kinds)
{
  g_autoptr (GrlHitting) hitting = grl_hitting_new (&self->screen, kinds);
  g_autoptr (GPtrArray) none = g_ptr_array_new ();
  g_autoptr (GPtrArray) plan = extend (self, hitting, none, self->answer);
  g_auto (Cure) best = { 0 };
  GrlBudget share =
      grl_budget_share (&self->trials.budget, self->fixes->len > 0 ? COMBINING_SECONDS : 0);
  int n_tries = MAX_COMBINED_TRIES + 2 * grl_problem_n_nets (self->original), n_cures = 0;

  while (plan != NULL && n_tries-- > 0 && !grl_budget_is_spent (&share)
         && (kinds != GRL_FIX_BIT (GRL_FIX_WAIVER) || plan->len <= MAX_WAIVERS)
         && (best.plan == NULL || grl_plan_size (plan) < grl_plan_size (best.plan)))
    {
      g_auto (Cure) cure = { g_steal_pointer (&plan) };

      cure.answer = try_plan (self, cure.plan, TRUE);
      if (cure.answer->verdict == GRL_VERDICT_UNROUTABLE)
        {
          plan = extend (self, hitting, cure.plan, cure.answer);
          continue;
        }
      if (cure.answer->verdict == GRL_VERDICT_ROUTABLE)
        {
          drop_needless_moves (self, &cure);
          clear_cure (&best);
          best = (Cure){ g_ptr_array_ref (cure.plan), grl_answer_ref (cure.answer), cure.tight };
        }

      /* A plan that is refused took no search, and must not keep those after it from their turn. */
      if (cure.answer->problem != self->original && n_cures++ == MAX_IMPROVEMENTS)
        break;
      grl_hitting_forbid (hitting, cure.plan);
      plan = grl_hitting_find_smallest (hitting);
    }
  if (best.plan != NULL)
    offer (self, &best);
}

static int
least_size (const GPtrArray *fixes)
{
  int least = G_MAXINT;

  for (guint i = 0; i < fixes->len; i++)
    least = MIN (least, ((const GrlFix *) fixes->pdata[i])->size);
  return least;
}

/* Whether the conflict rests on a rule where it is stricter than the technology has it. A conflict
 * names its rules, but not their layers. */
static gboolean
blames_tightened_rule (Repairer *self)
{
  g_autoptr (GPtrArray) moves =
      grl_moves_list (self->original, self->answer, GRL_FIX_BIT (GRL_FIX_LAYER_RULE));

  for (guint i = 0; i < moves->len; i++)
    if (grl_move_undoes_tightening (self->original, grl_plan_move (moves, i))
        && grl_screen_passes (&self->screen, grl_plan_move (moves, i)))
      return TRUE;
  return FALSE;
}

/* In a window, one search has all the single moves of the layout. It goes first, unless a rule that
 * was tightened is the likelier cause. GRL_NONE for a search that is left out. */
static int
pick_search (Repairer *self, int turn)
{
  static const int for_windows[N_SEARCHES] = {
    GRL_FIX_OBSTACLE, GRL_FIX_LAYER_RULE, GRL_FIX_NET + 1, GRL_FIX_WAIVER, GRL_FIX_NET,
    GRL_FIX_NET + 2,  GRL_NONE,           GRL_NONE,        GRL_NONE,       GRL_NONE
  };

  if (self->original->grid->tech == NULL)
    return turn;
  return for_windows[turn < 2 && blames_tightened_rule (self) ? 1 - turn : turn];
}

/* `undecided` has, for each search, the smallest plan that more effort might yet prove. */
static void
try_everything (Repairer *self, int undecided[N_SEARCHES], const GrlBudget *budget)
{
  for (int turn = 0, i; turn < N_SEARCHES && (i = pick_search (self, turn)) != GRL_NONE; turn++)
    {
      guint kinds = i < GRL_FIX_NET ? GRL_FIX_BIT (i) : families[i - GRL_FIX_NET];
      gboolean is_layout = i == GRL_FIX_OBSTACLE && self->original->grid->tech != NULL;
      int worth = self->trials.n_stages < (is_layout ? FIRST_STAGES + 1 : FAIR_STAGES)
                      ? G_MAXINT
                      : least_size (self->fixes);

      if (is_spent (self) || undecided[i] >= worth || (!is_layout && (kinds & self->kinds_found)))
        continue;
      grl_budget_report (budget, _ ("Looking for fixes"), (double) turn / N_SEARCHES);
      self->least_undecided = G_MAXINT;
      if (is_layout)
        try_layout_moves (self, worth);
      else if (i < GRL_FIX_NET)
        try_single_moves (self, i);
      else
        try_combined_moves (self, kinds);
      undecided[i] = self->least_undecided;
    }
  if (self->fixes->len == 0 && self->trials.n_stages > FIRST_STAGES && !is_spent (self))
    try_combined_moves (self, ALL_KINDS);
}

static int
compare_fixes (gconstpointer a, gconstpointer b)
{
  return (*(GrlFix *const *) a)->size - (*(GrlFix *const *) b)->size;
}

GPtrArray *
grl_find_fixes (const GrlAnswer *answer, GrlFixFunc found, gpointer data, const GrlBudget *budget)
{
  Repairer self = { answer,
                    answer->problem,
                    grl_trials_begin (NULL, FIRST_STAGES, budget),
                    g_ptr_array_new_with_free_func ((GDestroyNotify) grl_fix_unref),
                    .start = g_get_monotonic_time (),
                    .found = found,
                    .data = data };
  int undecided[N_SEARCHES] = { 0 };
  gboolean is_lingering = FALSE;

  self.screen = grl_screen_begin (answer, &self.trials);
  for (; answer->conflict != NULL
         && self.trials.n_stages <= (self.fixes->len > 0 ? STUBBORN_STAGES : LAST_STAGES);
       self.trials.n_stages += MORE_STAGES)
    {
      try_everything (&self, undecided, budget);
      if (self.fixes->len > 0 && !is_lingering)
        self.trials.budget.deadline = grl_budget_share (budget, LINGERING_SECONDS).deadline;
      is_lingering = self.fixes->len > 0;
    }
  grl_screen_clear (&self.screen);
  grl_trials_clear (&self.trials);
  g_clear_pointer (&self.old_faults, g_array_unref);
  g_ptr_array_sort (self.fixes, compare_fixes);
  return self.fixes;
}
