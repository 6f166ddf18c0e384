/* The pages that explain the chosen marker and offer its fixes, and the design's history. */
#include "session/design/edit-summary.h"
#include "term/design/term-design.h"

static const GrlMarkerDiagnosis *
get_diagnosis (const GrlTerm *term)
{
  return term->design->place != NULL ? grl_design_place_get_diagnosis (term->design->place) : NULL;
}

static int
count_fixes (const GrlTerm *term)
{
  return get_diagnosis (term) != NULL ? (int) get_diagnosis (term)->fixes->len : 0;
}

const GrlDesignFix *
grl_term_shown_fix (const GrlTerm *self)
{
  return self->page == &grl_page_marker_fixes && count_fixes (self) > 0 ? grl_marker_diagnosis_fix (
             get_diagnosis (self), MIN (self->item, count_fixes (self) - 1))
                                                                        : NULL;
}

/* The search starts only once a marker is looked into, and not for each that the list passes. */
static gboolean
start_search (GrlTerm *term)
{
  if (grl_term_shows_box (term))
    grl_term_fill_window (term);
  else if (term->design->place == NULL)
    grl_term_say (term, GRL_TERM_FAINT, "%s", _ ("There is no marker."));
  else
    grl_design_place_keep (term->design->place, GRL_PLACE_KEEPS_DIAGNOSIS);
  return term->design->place != NULL;
}

static void
say_search (GrlTerm *term)
{
  if (grl_design_place_is_busy (term->design->place))
    grl_term_say (term, GRL_TERM_FAINT, "\n%s", _ ("Looking for fixes…"));
  else if (count_fixes (term) == 0
           && !(get_diagnosis (term) != NULL && get_diagnosis (term)->is_advice)
           && grl_design_place_get_offence (term->design->place)->markers->len > 0)
    grl_term_say (term, GRL_TERM_FAINT, "\n%s", _ ("No fix was found."));
}

/* The fix comes before the reasons, which may not fit on a small screen. */
static void
fill_marker (GrlTerm *term)
{
  const GrlMarkerDiagnosis *diagnosis = get_diagnosis (term);
  const GrlOffence *offence;
  const char *note;

  if (!start_search (term))
    return;
  offence = grl_design_place_get_offence (term->design->place);
  note = grl_design_session_get_note (term->design->session, grl_term_marker (term));
  if (term->design->tab != NULL && grl_design_place_is_cleared (term->design->place))
    {
      grl_term_say (term, GRL_TERM_GOOD, "%s", _ ("The marker is gone."));
      return;
    }
  grl_term_say (term, GRL_TERM_BAD, "%s", offence->title);
  grl_term_say (term, GRL_TERM_PLAIN, "%s", offence->text);
  if (*note != '\0')
    grl_term_say (term, GRL_TERM_ACCENT, _ ("Your note: %s"), note);
  if (count_fixes (term) > 0)
    {
      grl_term_say (term, GRL_TERM_GOOD, "\n%s", _ ("Smallest fix"));
      grl_term_say (term, GRL_TERM_PLAIN, "%s", grl_marker_diagnosis_fix (diagnosis, 0)->text);
    }
  if (diagnosis != NULL)
    {
      grl_term_say (term, GRL_TERM_STRONG, "\n%s", diagnosis->heading);
      grl_term_say (term, GRL_TERM_PLAIN, "%s", diagnosis->verdict);
    }
  say_search (term);
}

static gboolean
take_fix_key (GrlTerm *term, int item, gunichar key)
{
  if (key == GRL_KEY_ENTER)
    grl_term_apply_fix (term, key);
  return key == GRL_KEY_ENTER;
}

const GrlPage grl_page_marker = {
  .title = N_ ("Diagnosis"),
  .hint = N_ ("a apply  f fixes  n next"),
  .key = 'w',
  .fill = fill_marker,
  .take_key = take_fix_key,
  .scrolls = TRUE,
};

static void
fill_fixes (GrlTerm *term)
{
  if (!start_search (term))
    return;
  for (int i = 0; i < count_fixes (term); i++)
    {
      const GrlDesignFix *fix = grl_marker_diagnosis_fix (get_diagnosis (term), i);
      g_autofree char *cost = grl_design_fix_describe_cost (fix);

      grl_term_offer (term, GRL_TERM_PLAIN, "%2d. %s\n%s", i + 1, fix->text, cost);
    }
  say_search (term);
}

static void
look_at_fix (GrlTerm *term, int item)
{
  const GrlDesignFix *fix = grl_term_shown_fix (term);

  if (fix != NULL)
    term->sight.wanted = grl_box_grow (fix->box, grl_design_track_pitch (fix->design));
}

void
grl_term_apply_fix (GrlTerm *term, gunichar key)
{
  const GrlDesignFix *first = term->page == &grl_page_marker && count_fixes (term) > 0
                                  ? grl_marker_diagnosis_fix (get_diagnosis (term), 0)
                                  : grl_term_shown_fix (term);
  g_autoptr (GrlDesignFix) fix = first != NULL ? grl_design_fix_ref (first) : NULL;

  if (grl_term_shows_box (term)
      && (term->page == &grl_page_marker || term->page == &grl_page_marker_fixes))
    {
      grl_term_apply_window (term);
      return;
    }
  if (fix == NULL && term->page == &grl_page_marker)
    grl_term_tell (term, GRL_TERM_BAD, "%s",
                   term->design->place != NULL && grl_design_place_is_busy (term->design->place)
                       ? _ ("There is no fix to apply yet.")
                       : _ ("There is no fix to apply."));
  grl_term_turn_to (term, &grl_page_marker);
  if (fix == NULL)
    return;
  g_free (term->design->deed);
  term->design->deed = g_strdup (fix->text);
  if (!grl_term_edit (term, "%s", fix->edit))
    g_clear_pointer (&term->design->deed, g_free);
}

const GrlPage grl_page_marker_fixes = {
  .title = N_ ("Fixes"),
  .hint = N_ ("↑↓ preview  Enter apply"),
  .key = 'f',
  .fill = fill_fixes,
  .choose = look_at_fix,
  .take_key = take_fix_key,
};

void
grl_term_follow_place (GrlTerm *self)
{
  self->is_stale = TRUE;
  if (self->n_items == 0 && grl_term_shown_fix (self) != NULL)
    look_at_fix (self, 0);
}

/* The newest is at the top, and each has its count of markers. */
static void
fill_history (GrlTerm *term)
{
  const GrlHistory *history = grl_document_get_history (term->document);

  for (int step = (int) history->steps->len - 1; step >= 0; step--)
    {
      int count = grl_design_session_count_at_step (term->design->session, step);
      g_autofree char *text =
          step > 0 ? grl_design_edit_summarise (grl_history_step (history, step)->edit)
                   : g_strdup (_ ("Start"));

      grl_term_offer (term, step > history->position ? GRL_TERM_FAINT : GRL_TERM_PLAIN, "%c %s %s",
                      step == history->position ? '>' : ' ',
                      count >= 0 ? grl_number (count).text : "?", text);
    }
}

const GrlPage grl_page_design_history = {
  .title = N_ ("History"),
  .hint = N_ ("Enter go there  Esc back"),
  .key = 'y',
  .fill = fill_history,
  .take_key = grl_term_take_history_key,
};
