#include "explain/ask.h"

#include "base/error.h"
#include "model/edit/edit.h"

#include <glib/gi18n-lib.h>

#define PIN_WORD "pin "

/* The notation is that of edits, so their reader reads it, on an empty problem. */
static gboolean
parse_part (const GrlProblem *problem, const char *text, GrlPart *part)
{
  g_autoptr (GrlProblem) empty = grl_problem_new (problem->grid, problem->name);
  g_autoptr (GrlProblem) drawn = grl_problem_applyf (empty, NULL, "add obstacle %s", text);
  const GrlFixed *fixed =
      drawn != NULL && grl_problem_n_fixed (drawn) == 1 ? grl_problem_fixed (drawn, 0) : NULL;

  for (GrlPartKind kind = GRL_PART_WIRE; kind <= GRL_PART_VIA && fixed != NULL; kind++)
    {
      *part = (GrlPart){ kind, grl_run_end (fixed->run, GRL_LOW) };
      if (fixed->is_via == grl_part_is_via (*part)
          && grl_run_equal (grl_part_run (problem->grid, *part), fixed->run))
        return TRUE;
    }
  return FALSE;
}

gboolean
grl_topic_parse (const GrlProblem *problem, const char *text, GrlTopic *topic, GError **error)
{
  topic->pin = GRL_NONE;
  if (g_ascii_strncasecmp (text, PIN_WORD, strlen (PIN_WORD)) != 0)
    return parse_part (problem, text, &topic->part)
           || grl_fail (error, GRL_ERROR_EDIT,
                        _ ("“%s” is no edge, via or pin of this grid; write “M2 row 4 col 11..12”, "
                           "“via M1 row 4 col 11” or “pin NAME”"),
                        text);
  text += strlen (PIN_WORD);
  topic->pin = grl_problem_find_pin (problem, text);
  return topic->pin != GRL_NONE || grl_fail (error, GRL_ERROR_EDIT, _ ("there is no pin %s"), text);
}
