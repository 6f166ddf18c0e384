/* The comments are for tools and their users alike, and so are not translated. */
#include "explain/evidence.h"

#include "base/text.h"
#include "model/place.h"
#include "model/proof.h"
#include "solve/sat/formula.h"

enum
{
  FIRST_MARGIN = 4, /* of a window, in tracks */
  WINDOW_CONFLICTS = 20000,

  /* Solvers need exponential time to see that more nets than this do not fit into fewer gaps. */
  MAX_PLAIN_GAPS = 7
};

typedef struct
{
  GString *notes;     /* lines of comment */
  GArray *clauses;    /* each ended by 0 */
  GPtrArray *names;   /* by variable; NULL for a helper */
  int most_conflicts; /* for the whole graph; -1 sets no limit */
} Evidence;

static void
name_literal (Evidence *self, int literal, const char *meaning)
{
  if (ABS (literal) > GRL_TRUE)
    self->names->pdata[ABS (literal)] = g_strconcat (literal < 0 ? "not " : "", meaning, NULL);
}

static char *
describe_cause (const GrlProblem *problem, GrlCause cause)
{
  const GrlFixed *fixed;
  g_autofree char *place = NULL;

  if (cause.kind == GRL_CAUSE_PIN)
    return g_strdup_printf ("pin %s needs access", grl_problem_pin (problem, cause.index)->name);
  if (cause.kind == GRL_CAUSE_NET)
    return g_strdup_printf ("net %s is there", grl_problem_net (problem, cause.index)->name);
  if (cause.kind == GRL_CAUSE_RULE)
    return g_strdup_printf ("rule %s is on", grl_rule_get (cause.index)->name);
  fixed = grl_problem_fixed (problem, cause.index);
  place = grl_place_to_text (problem->grid, fixed->run, fixed->is_via);
  return g_strdup_printf ("obstacle %s is there", place);
}

static void
name_parts (Evidence *self, const GrlGraph *graph, const GrlFormula *formula)
{
  static const char *const kinds[] = { "metal at ", "low end at ", "high end at ", "wire ",
                                       "jog " };

  for (int i = 0; i < graph->n_vertices * graph->n_kinds; i++)
    if (ABS (grl_formula_get_literal (formula, i)) != GRL_TRUE)
      {
        GrlPart part = grl_graph_unpack (graph, i);
        g_autofree char *place = grl_part_to_text (graph->grid, part);
        g_autofree char *meaning =
            part.kind > GRL_PART_VIA
                ? g_strdup_printf ("%s of shape %d", place, part.kind - GRL_PART_VIA)
                : g_strconcat (part.kind < GRL_PART_VIA ? kinds[part.kind] : "", place, NULL);

        name_literal (self, grl_formula_get_literal (formula, i), meaning);
      }
}

static void
assert_causes (Evidence *self, const GrlProblem *problem, const GrlFormula *formula,
               const GArray *causes)
{
  for (guint i = 0; i < causes->len; i++)
    {
      int selector = grl_formula_get_selector (formula, grl_causes_at (causes, i));
      g_autofree char *meaning = describe_cause (problem, grl_causes_at (causes, i));

      name_literal (self, selector, meaning);
      if (selector != GRL_TRUE)
        g_array_append_vals (self->clauses, (int[]){ selector, 0 }, 2);
    }
}

/* The smallest of some growing windows that is refuted; NULL if the budget is spent first. */
static GrlFormula *
refute_window (Evidence *self, const GrlGraph *graph, GrlBox *window, const GrlBudget *budget)
{
  for (int margin = FIRST_MARGIN; !grl_budget_is_spent (budget); margin *= 2)
    {
      GrlFormulaPlan plan = { grl_box_intersection (grl_box_grow (*window, margin),
                                                    grl_graph_extent (graph)),
                              .record = g_array_set_size (self->clauses, 0) };
      gboolean is_whole = grl_box_covers (plan.window, grl_graph_extent (graph));
      g_autoptr (GrlFormula) formula = grl_formula_new (graph, &plan, budget);

      if (formula != NULL
          && grl_formula_solve (formula, NULL, is_whole ? self->most_conflicts : WINDOW_CONFLICTS,
                                budget)
                 == GRL_UNSAT)
        {
          *window = plan.window;
          return g_steal_pointer (&formula);
        }
      if (is_whole)
        break;
    }
  return NULL;
}

static gboolean
encode_members (Evidence *self, const GrlProblem *problem, const GrlConflict *conflict,
                const GrlBudget *budget)
{
  GrlQuestion question = grl_conflict_question (conflict);
  g_autoptr (GArray) causes = grl_conflict_causes (conflict);
  g_autoptr (GrlProblem) members = grl_problem_restrict (problem, question, causes);
  g_autoptr (GrlGraph) graph = grl_graph_new (members, question);
  GrlBox window = grl_conflict_extent (conflict, problem);
  g_autoptr (GrlFormula) formula = NULL;
  g_autofree char *area = NULL;

  if (grl_box_is_empty (window))
    window = grl_graph_extent (graph);
  formula = refute_window (self, graph, &window, budget);
  if (formula == NULL)
    return FALSE;
  area = grl_extent_to_text (window);
  g_ptr_array_set_size (self->names, grl_sat_get_n_vars (grl_formula_get_sat (formula)) + 1);
  name_parts (self, graph, formula);
  assert_causes (self, problem, formula, causes);
  g_string_append_printf (
      self->notes,
      "The formula asks whether %s.\n"
      "It holds only the conflict's members, in %s; outside that, anything may happen.\n"
      "The unit clauses at the end switch the members on, one each.\n"
      "Variables that are not listed spell out which net owns a vertex, or carry a flow.",
      question == GRL_QUESTION_ACCESS ? "each pin can get a via and a legal run of metal above it"
                                      : "every net can be completed legally",
      area);
  if (problem->grid->tech != NULL)
    g_string_append (
        self->notes,
        "\nIt speaks of metal on this window's tracks and sites, and of none between them.");
  return TRUE;
}

/* Net i uses gap k. */
static int
use_of (int n_gaps, int net, int gap)
{
  return GRL_TRUE + 1 + net * n_gaps + gap;
}

/* Each of `nets` uses one of `places`, and no place has two. Giving the i-th net one of the first i
 * loses no solution, since any other can be had from such a one by renaming the places. */
static void
encode_count (Evidence *self, const GrlProblem *problem, const GArray *nets,
              const GPtrArray *places)
{
  int n_nets = grl_ints_len (nets), n_gaps = (int) places->len;

  g_assert (n_nets > n_gaps);
  g_array_set_size (self->clauses, 0);
  g_ptr_array_set_size (self->names, use_of (n_gaps, n_nets, 0));
  if (n_gaps > MAX_PLAIN_GAPS)
    g_string_append (
        self->notes,
        "\nThe gaps are interchangeable, so the i-th net is given one of the first i.");
  for (int net = 0; net < n_nets; net++)
    {
      for (int gap = 0; gap < n_gaps && (gap <= net || n_gaps <= MAX_PLAIN_GAPS); gap++)
        grl_ints_add (self->clauses, use_of (n_gaps, net, gap));
      grl_ints_add (self->clauses, 0);
      for (int gap = 0; gap < n_gaps; gap++)
        {
          self->names->pdata[use_of (n_gaps, net, gap)] = g_strdup_printf (
              "net %s uses %s", grl_problem_net (problem, grl_ints_at (nets, net))->name,
              (char *) places->pdata[gap]);
          for (int other = 0; other < net; other++)
            g_array_append_vals (
                self->clauses,
                (int[]){ -use_of (n_gaps, other, gap), -use_of (n_gaps, net, gap), 0 }, 3);
        }
    }
}

static void
encode_cut (Evidence *self, const GrlProblem *problem, const GrlConflict *conflict)
{
  g_autoptr (GPtrArray) places = g_ptr_array_new_with_free_func (g_free);

  for (guint i = 0; i < conflict->cut->len; i++)
    g_ptr_array_add (
        places,
        grl_part_to_text (problem->grid,
                          (GrlPart){ GRL_PART_METAL, g_array_index (conflict->cut, GrlSite, i) }));
  g_string_append (
      self->notes,
      "The formula states the count: each net uses one of the gaps, and no gap has two\n"
      "nets. That each net needs a gap was shown by a search of the grid, and is taken\n"
      "as given here.");
  encode_count (self, problem, conflict->nets, places);
}

/* No formula speaks of every position. That for the tracks is at least a second opinion, but a
 * solver may need very long for it. */
static void
encode_proof (Evidence *self, const GrlProblem *problem, const GrlConflict *conflict,
              const GrlBudget *budget)
{
  const GrlProof *proof = conflict->proof;
  g_autoptr (GPtrArray) lanes = g_ptr_array_new_with_free_func (g_free);

  g_string_append (self->notes,
                   "That was proved by geometry, which is not part of this formula: it is\n"
                   "conflict.proof in the output of \"gridlock solve --json\".\n");
  self->most_conflicts = WINDOW_CONFLICTS;
  if (encode_members (self, problem, conflict, budget))
    return;
  for (int gap = 0; gap < (int) proof->gaps->len; gap++)
    for (int lane = 0; lane < grl_proof_gap (proof, gap)->capacity; lane++)
      g_ptr_array_add (lanes, g_strdup_printf ("lane %d of gap %d", lane, gap));
  g_string_append (self->notes,
                   "The formula states only the count: each net uses a lane through one of the\n"
                   "gaps, and no lane has two nets. It takes the lanes as given, so refuting it\n"
                   "confirms nothing about the layout.");
  encode_count (self, problem, proof->nets, lanes);
}

/* A name with a line break in it must not get out of its comment. */
static void
append_comment (GString *file, const char *lead, const char *text)
{
  g_autofree char *printable = grl_text_printable (text);
  g_auto (GStrv) lines = g_strsplit (printable, "\n", -1);

  for (char **line = lines; *line != NULL; line++)
    g_string_append_printf (file, "%s%s%s\n", lead, **line != '\0' ? " " : "", *line);
}

static void
write_dimacs (GString *file, const Evidence *self)
{
  int n_clauses = 0;

  append_comment (file, "c", self->notes->str);
  for (guint i = 0; i < self->names->len; i++)
    if (self->names->pdata[i] != NULL)
      {
        g_autofree char *line = g_strdup_printf ("%u: %s", i, (char *) self->names->pdata[i]);

        append_comment (file, "c", line);
      }
  for (int i = 0; i < grl_ints_len (self->clauses); i++)
    n_clauses += grl_ints_at (self->clauses, i) == 0;
  g_string_append_printf (file, "p cnf %u %d\n", self->names->len - 1, n_clauses);
  for (int i = 0; i < grl_ints_len (self->clauses); i++)
    g_string_append_printf (file, "%d%c", grl_ints_at (self->clauses, i),
                            grl_ints_at (self->clauses, i) == 0 ? '\n' : ' ');
}

static void
append_assertion (GString *file, const int *literals, int n_literals)
{
  g_string_append (file, n_literals == 0   ? "(assert false"
                         : n_literals == 1 ? "(assert"
                                           : "(assert (or");
  for (int i = 0; i < n_literals; i++)
    g_string_append_printf (file, literals[i] < 0 ? " (not v%d)" : " v%d", ABS (literals[i]));
  g_string_append (file, n_literals > 1 ? "))\n" : ")\n");
}

static void
write_smtlib (GString *file, const Evidence *self)
{
  append_comment (file, ";", self->notes->str);
  g_string_append (file, "(set-logic QF_UF)\n");
  for (guint i = GRL_TRUE + 1; i < self->names->len; i++)
    {
      g_string_append_printf (file, "(declare-const v%u Bool)%c", i,
                              self->names->pdata[i] != NULL ? ' ' : '\n');
      if (self->names->pdata[i] != NULL)
        append_comment (file, ";", self->names->pdata[i]);
    }
  for (int start = 0, i = 0; i < grl_ints_len (self->clauses); i++)
    if (grl_ints_at (self->clauses, i) == 0)
      {
        append_assertion (file, grl_ints_data (self->clauses) + start, i - start);
        start = i + 1;
      }
  g_string_append (file, "(check-sat)\n");
}

char *
grl_evidence_write (const GrlProblem *problem, const GrlConflict *conflict,
                    GrlEvidenceFormat format, const GrlBudget *budget)
{
  g_autoptr (GString) notes = g_string_new (NULL);
  g_autoptr (GArray) clauses = grl_ints_new ();
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  Evidence evidence = { notes, clauses, names, -1 };
  GString *file;

  g_string_printf (notes, "Gridlock: a conflict of class %s in %s.\n%s\n\n",
                   grl_conflict_class_name (conflict->class), problem->name, conflict->text);
  if (conflict->proof != NULL)
    encode_proof (&evidence, problem, conflict, budget);
  else if (conflict->by_cut)
    encode_cut (&evidence, problem, conflict);
  else if (!encode_members (&evidence, problem, conflict, budget))
    return NULL;
  g_string_append_c (notes, '\n');
  file = g_string_new (NULL);
  (format == GRL_EVIDENCE_DIMACS ? write_dimacs : write_smtlib) (file, &evidence);
  return g_string_free (file, FALSE);
}
