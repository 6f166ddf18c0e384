#include "solve/optimize/descent.h"
#include "solve/optimize/polish.h"
#include "solve/optimize/search.h"

enum
{
  TURN = 200000, /* of work */
  MOST_TURNS_WITHOUT_POLISH = 8,
  FEW_NETS = 12, /* so few that a piece is not much easier than the whole */
  MANY_NETS = 60 /* so many that the polisher goes first */
};

/* The search and the polisher take turns; the polisher's grow rarer while they bring nothing. */
static void
search_and_polish (GrlRecord *record)
{
  g_autoptr (GrlRelaxation) relaxation = grl_relaxation_new (record->mesh, record->answer->cost);
  g_autoptr (GArray) nets = grl_ints_new ();
  g_autoptr (GrlSearch) search = NULL;
  g_autoptr (GrlPolisher) polisher = NULL;
  int n_nets = record->mesh->graph->n_nets;
  int n_turns = n_nets <= FEW_NETS ? MOST_TURNS_WITHOUT_POLISH : n_nets < MANY_NETS;

  for (int net = 0; net < n_nets; net++)
    grl_ints_add (nets, net);
  search = grl_search_new (record, relaxation, nets);
  while (grl_search_pursue (search, (gint64) n_turns * TURN) && !grl_record_is_final (record))
    {
      if (polisher == NULL)
        polisher = grl_polisher_new (record);
      while (grl_polisher_pursue (polisher, TURN))
        n_turns = 0;
      n_turns = MIN (n_turns + 1, MOST_TURNS_WITHOUT_POLISH);
    }
}

GrlAnswer *
grl_optimize (const GrlAnswer *start, GrlAnswerFunc improved, gpointer data,
              const GrlBudget *budget)
{
  g_auto (GrlRecord) record = { 0 };

  if (start->routing == NULL || grl_answer_is_optimal (start))
    return grl_answer_ref (start);
  grl_record_init (&record, start, improved, data, budget);
  if (!grl_record_is_final (&record))
    search_and_polish (&record);
  if (!grl_record_is_final (&record))
    grl_descend (&record);
  return grl_record_finish (&record);
}
