#include "term/term-private.h"

#include "check/remains.h"
#include "explain/window/miss.h"
#include "model/tech/surroundings.h"
#include "model/words/title.h"
#include "session/session-private.h"

static void
say_advice (GrlTerm *term)
{
  const GrlExplanation *explanation = grl_adviser_get_explanation (term->adviser);
  const GPtrArray *fixes = grl_adviser_get_fixes (term->adviser);

  if (explanation != NULL && explanation->advice != NULL)
    grl_term_say (term, GRL_TERM_PLAIN, "\n%s", explanation->advice);
  if (fixes->len == 0)
    return;
  grl_term_say (term, GRL_TERM_GOOD, "\n%s", _ ("Smallest fix"));
  grl_term_say (term, GRL_TERM_PLAIN, "%s", ((const GrlFix *) fixes->pdata[0])->text);
}

static void
fill (GrlTerm *term)
{
  const GrlAnswer *answer = grl_session_get_answer (term->session);
  g_autofree char *limits = grl_problem_describe_limits (grl_term_problem (term));

  if (answer == NULL && grl_session_get_verdict (term->session) != GRL_VERDICT_UNKNOWN)
    {
      GrlEarlyWords early = grl_session_get_early_words (term->session);

      grl_term_say (term, GRL_TERM_BAD, "%s", early.title);
      grl_term_say (term, GRL_TERM_FAINT, "%s", early.pending);
    }
  else if (answer == NULL)
    grl_term_say (term, GRL_TERM_FAINT, "%s", _ ("Solving…"));
  else if (answer->verdict == GRL_VERDICT_UNKNOWN)
    grl_term_say (term, GRL_TERM_PLAIN, "%s",
                  _ ("The search was stopped before it found a routing or a conflict."));
  else if (answer->verdict == GRL_VERDICT_ROUTABLE)
    {
      g_autofree char *remains = grl_remains_describe (answer->problem);

      grl_term_say (term, GRL_TERM_GOOD, "%s", grl_verdict_title (answer->verdict));
      grl_term_say (term, GRL_TERM_PLAIN, "%s",
                    remains != NULL ? remains : _ ("Every net is joined, and no rule is broken."));
    }
  else if (grl_term_get_conflict (term) == NULL)
    grl_term_say (term, GRL_TERM_PLAIN, "%s", _ ("The lesson leaves it to you to find out why."));
  else
    {
      const char *strength = grl_conflict_strength (answer->conflict, answer->problem);

      grl_term_say (term, GRL_TERM_BAD, "%s",
                    grl_conflict_title (answer->conflict, answer->problem));
      if (strength != NULL)
        grl_term_say (term, GRL_TERM_BAD, "%s", strength);
      grl_term_say (term, GRL_TERM_PLAIN, "%s", answer->conflict->text);
      say_advice (term);
    }
  if (limits[0] != '\0')
    grl_term_say (term, GRL_TERM_FAINT, "\n%s", limits);
}

const GrlPage grl_page_diagnosis = {
  .title = N_ ("Diagnosis"),
  .hint = N_ ("w why  f fixes  r rules  u undo"),
  .key = GRL_KEY_ESCAPE,
  .fill = fill,
};
