#include "session/study-kind.h"

#include "base/error.h"
#include "base/text.h"
#include "io/format.h"
#include "study/hardest.h"
#include "study/study-inputs.h"

#include <glib/gi18n-lib.h>

#define CLIP_FILE "clip.gridlock" /* for its format, and in messages */

static void
clear_state (gpointer data)
{
  GrlStudyState *self = data;

  grl_inputs_unref (self->inputs);
  g_clear_pointer (&self->clip, grl_problem_unref);
  g_free (self->varied);
}

static gpointer
ref_state (gconstpointer state)
{
  return g_atomic_rc_box_acquire ((gpointer) state);
}

static void
unref_state (gpointer state)
{
  g_atomic_rc_box_release_full (state, clear_state);
}

static GrlStudyState *
new_state (const GrlInputs *inputs, const GrlProblem *clip, const char *varied)
{
  GrlStudyState *self = g_atomic_rc_box_new (GrlStudyState);

  *self = (GrlStudyState){ grl_inputs_ref (inputs), clip != NULL ? grl_problem_ref (clip) : NULL,
                           g_strstrip (g_strdup (varied)) };
  return self;
}

static gpointer
read_state (const GrlInputs *inputs, GError **error)
{
  return new_state (inputs, NULL, "");
}

static GrlStudy *
new_study (const char *varied, GError **error)
{
  g_autoptr (GrlStudy) study = grl_study_new (NULL);
  g_auto (GStrv) words = grl_text_words (varied);

  for (char **word = words; *word != NULL; word++)
    if (!grl_study_vary (study, *word, error))
      return NULL;
  if (words[0] == NULL && !grl_study_vary_sets (study, (const char *[]){ "all", NULL }, error))
    return NULL;
  return g_steal_pointer (&study);
}

/* What follows the verb, or NULL if the edit has another. */
static const char *
skip_verb (const char *edit, const char *verb)
{
  const char *rest = g_str_has_prefix (edit, verb) ? edit + strlen (verb) : NULL;

  return rest != NULL && (*rest == '\0' || *rest == ' ') ? rest : NULL;
}

static gpointer
apply_edit (gconstpointer state, const char *edit, GError **error)
{
  const GrlStudyState *self = state;
  const char *varied = skip_verb (edit, "vary"), *text = skip_verb (edit, "clip");
  g_autoptr (GrlProblem) clip = NULL;
  g_autoptr (GrlStudy) trial = NULL;

  if (varied != NULL)
    return (trial = new_study (varied, error)) ? new_state (self->inputs, self->clip, varied)
                                               : NULL;
  if (text != NULL && grl_inputs_len (self->inputs) == 0)
    return (clip = grl_problem_parse (text, CLIP_FILE, error))
               ? new_state (self->inputs, clip, self->varied)
               : NULL;
  grl_fail (error, GRL_ERROR_EDIT, _ ("an edit of a study is “vary NAME=V1,V2…”"));
  return NULL;
}

static char *
describe_state (gconstpointer state)
{
  const GrlStudyState *self = state;

  if (grl_inputs_len (self->inputs) > 0)
    return grl_path_stem (grl_inputs_at (self->inputs, grl_inputs_len (self->inputs) - 1)->path);
  return g_strdup (self->clip != NULL ? self->clip->name : "");
}

const GrlKind grl_study_kind = { "study",    ref_state,  unref_state,
                                 read_state, apply_edit, describe_state };

char *
grl_study_state_clip_edit (const GrlProblem *clip, GError **error)
{
  g_autoptr (GPtrArray) losses = g_ptr_array_new_with_free_func (g_free);
  g_autofree char *text = grl_format_for_path (CLIP_FILE)->write (clip, losses, error);

  return text != NULL ? g_strconcat ("clip ", text, NULL) : NULL;
}

gboolean
grl_study_state_is_finished (const GrlStudyState *self)
{
  return grl_inputs_start_with (self->inputs, GRL_INPUT_STUDY);
}

static gboolean
add_clips (const GrlStudyState *self, GrlStudy *study, GError **error)
{
  if (self->clip != NULL)
    grl_study_add_problem (study, self->clip, NULL);
  else if (grl_inputs_len (self->inputs) == 0)
    return grl_fail (error, GRL_ERROR_INPUT, _ ("the study has no clip"));
  else if (grl_inputs_hold (self->inputs, GRL_INPUT_DESIGN))
    return grl_study_add_hardest_of (study, self->inputs, GRL_HARDEST_CLIPS, 0, error);
  for (int i = 0; i < grl_inputs_len (self->inputs); i++)
    {
      const GrlInput *input = grl_inputs_at (self->inputs, i);
      g_autoptr (GrlProblem) problem = grl_input_parse_problem (input, error);

      if (problem == NULL)
        return FALSE;
      grl_study_add_problem (study, problem, input->is_file ? input->path : NULL);
    }
  return TRUE;
}

GrlStudy *
grl_study_state_open (const GrlStudyState *self, GError **error)
{
  g_autoptr (GrlStudy) study = NULL;

  if (grl_study_state_is_finished (self))
    return grl_input_parse_study (grl_inputs_at (self->inputs, 0), error);
  study = new_study (self->varied, error);
  return study != NULL && add_clips (self, study, error) ? g_steal_pointer (&study) : NULL;
}
