#include "study/study.h"

#include "base/error.h"
#include "base/text.h"
#include "io/format.h"
#include "io/rule-set.h"
#include "model/edit/edit.h"
#include "study/hardest.h"

#include <glib/gi18n-lib.h>
#include <math.h>

static void
clear_setting (gpointer data)
{
  GrlStudySetting *setting = data;

  g_free (setting->name);
  g_free (setting->edit);
}

static void
clear_clip (gpointer data)
{
  GrlStudyClip *clip = data;

  g_free (clip->name);
  g_strfreev (clip->files);
  g_free (clip->box);
  g_clear_pointer (&clip->problem, grl_problem_unref);
  g_clear_pointer (&clip->old, grl_routing_unref);
}

GArray *
grl_study_settings_new (void)
{
  GArray *settings = g_array_new (FALSE, FALSE, sizeof (GrlStudySetting));

  g_array_set_clear_func (settings, clear_setting);
  return settings;
}

static void
add_setting (GArray *settings, char *name, char *edit)
{
  g_array_append_val (settings, ((GrlStudySetting){ name, edit }));
}

GrlStudy *
grl_study_new (const char *edit)
{
  GrlStudy *self = g_atomic_rc_box_new (GrlStudy);

  self->edit = g_strdup (edit != NULL ? edit : "");
  self->settings = grl_study_settings_new ();
  self->clips = g_array_new (FALSE, FALSE, sizeof (GrlStudyClip));
  self->points = g_array_new (FALSE, TRUE, sizeof (GrlStudyPoint));
  g_array_set_clear_func (self->clips, clear_clip);
  add_setting (self->settings, g_strdup ("as-is"), g_strdup (""));
  return self;
}

GrlStudy *
grl_study_ref (GrlStudy *self)
{
  return g_atomic_rc_box_acquire (self);
}

static void
clear (gpointer data)
{
  GrlStudy *self = data;

  g_free (self->edit);
  g_array_unref (self->settings);
  g_array_unref (self->clips);
  g_array_unref (self->points);
}

void
grl_study_unref (GrlStudy *self)
{
  g_atomic_rc_box_release_full (self, clear);
}

gboolean
grl_study_cross (GrlStudy *self, const GArray *settings, GError **error)
{
  GArray *crossed;

  g_assert (self->clips->len == 0 && settings->len > 0);
  if ((gsize) self->settings->len * settings->len > GRL_MAX_STUDY_SETTINGS)
    return grl_fail (error, GRL_ERROR_LIMIT, _ ("a study has at most %d settings"),
                     GRL_MAX_STUDY_SETTINGS);
  crossed = grl_study_settings_new ();
  for (int i = 0; i < grl_study_n_settings (self); i++)
    for (guint k = 0; k < settings->len; k++)
      {
        const GrlStudySetting *a = grl_study_setting (self, i),
                              *b = &g_array_index (settings, GrlStudySetting, k);

        if (*a->edit == '\0')
          add_setting (crossed, g_strdup (b->name), g_strdup (b->edit));
        else
          add_setting (crossed, g_strjoin (" ", a->name, b->name, NULL),
                       g_strjoin ("; ", a->edit, b->edit, NULL));
      }
  g_array_unref (self->settings);
  self->settings = crossed;
  return TRUE;
}

gboolean
grl_study_vary (GrlStudy *self, const char *text, GError **error)
{
  g_autoptr (GArray) settings = grl_study_settings_new ();
  g_auto (GStrv) sides = g_strsplit (text, "=", 2);
  g_auto (GStrv) values = g_strsplit (g_strv_length (sides) == 2 ? sides[1] : "", ",", -1);

  if (values[0] == NULL)
    return grl_fail (error, GRL_ERROR_EDIT,
                     _ ("expected NAME=V1,V2…, such as vr=1,1.5,2, not “%s”"), text);
  for (char **value = values; *value != NULL; value++)
    {
      char *name = g_strjoin ("=", g_strstrip (sides[0]), g_strstrip (*value), NULL);
      g_autofree char *word = grl_edit_quote (name);

      add_setting (settings, name, g_strconcat ("rule ", word, NULL));
    }
  return grl_study_cross (self, settings, error);
}

static gboolean
add_sets (GArray *settings, const char *const *names, GError **error)
{
  g_auto (GStrv) shipped = grl_rule_sets_list_shipped ();

  for (; *names != NULL; names++)
    {
      char *edit;

      if (g_str_equal (*names, "all"))
        add_sets (settings, (const char *const *) shipped, error);
      else if ((edit = grl_rule_set_load (*names, error)) != NULL)
        add_setting (settings, g_filename_display_basename (*names), edit);
      else
        return FALSE;
    }
  return TRUE;
}

gboolean
grl_study_vary_sets (GrlStudy *self, const char *const *names, GError **error)
{
  g_autoptr (GArray) settings = grl_study_settings_new ();

  if (names[0] == NULL)
    return grl_fail (error, GRL_ERROR_EDIT, _ ("name at least one rule set, or “all”"));
  return add_sets (settings, names, error) && grl_study_cross (self, settings, error);
}

void
grl_study_add_clip (GrlStudy *self, GrlStudyClip clip)
{
  g_array_append_val (self->clips, clip);
  g_array_set_size (self->points, self->clips->len * self->settings->len);
}

void
grl_study_remove_clip (GrlStudy *self, int clip)
{
  g_array_remove_index (self->clips, clip);
  g_array_remove_range (self->points, clip * self->settings->len, self->settings->len);
}

void
grl_study_add_problem (GrlStudy *self, const GrlProblem *problem, const char *path)
{
  GrlStudyClip clip = { g_strdup (problem->name), .pin_cost = GRL_NO_COST, .old_cost = GRL_NO_COST,
                        .problem = grl_problem_ref (problem) };

  if (path != NULL)
    {
      clip.files = g_new0 (char *, 2);
      clip.files[0] = g_canonicalize_filename (path, NULL);
    }
  grl_study_add_clip (self, clip);
}

static GrlProblem *
read_again (const GrlStudyClip *clip, GError **error)
{
  if (clip->files == NULL)
    {
      grl_fail (error, GRL_ERROR_INPUT,
                _ ("%s was not read from a file, so the study cannot open it again"), clip->name);
      return NULL;
    }
  return clip->box != NULL ? grl_study_cut_again (clip, error)
                           : grl_problem_load (clip->files[0], error);
}

GrlProblem *
grl_study_open (const GrlStudy *self, int clip, int setting, GError **error)
{
  const GrlStudyClip *source = grl_study_clip (self, clip);
  const char *const edits[] = { self->edit, grl_study_setting (self, setting)->edit };
  GrlProblem *problem =
      source->problem != NULL ? grl_problem_ref (source->problem) : read_again (source, error);

  for (guint i = 0; i < G_N_ELEMENTS (edits) && problem != NULL; i++)
    if (!grl_edit_is_blank (edits[i]))
      {
        g_autoptr (GrlProblem) before = problem;

        problem = grl_problem_apply (before, edits[i], error);
        if (problem == NULL)
          g_prefix_error (error, _ ("%s: “%s”: "), source->name, edits[i]);
      }
  return problem;
}

/* Costs have three decimal places, and so have their differences. */
static double
tidy (double cost)
{
  return round (cost * 1000) / 1000 + 0.0;
}

gboolean
grl_study_get_extra (const GrlStudy *self, int clip, int setting, double *extra)
{
  const GrlStudyPoint *base = grl_study_point (self, clip, 0),
                      *point = grl_study_point (self, clip, setting);

  *extra = tidy (point->cost - base->cost);
  return base->verdict == GRL_VERDICT_ROUTABLE && point->verdict == GRL_VERDICT_ROUTABLE;
}

char *
grl_study_describe_point (const GrlStudy *self, int clip, int setting)
{
  const GrlStudyPoint *point = grl_study_point (self, clip, setting);
  g_autofree char *change = NULL;
  double extra;

  if (point->verdict != GRL_VERDICT_ROUTABLE)
    return g_strdup (grl_verdict_title (point->verdict));
  change = setting > 0 && grl_study_get_extra (self, clip, setting, &extra)
               ? g_strdup_printf (" (%s%s)", extra >= 0 ? "+" : "", grl_number (extra).text)
               : g_strdup ("");
  if (point->optimal)
    return g_strdup_printf (_ ("Cost %s%s"), grl_number (point->cost).text, change);
  return g_strdup_printf (_ ("Cost %s%s, not proved; at least %s"), grl_number (point->cost).text,
                          change, grl_number (point->lower_bound).text);
}

GrlStudyTally
grl_study_tally (const GrlStudy *self, int setting)
{
  GrlStudyTally tally = { 0 };
  double sum = 0, extra;

  for (int clip = 0; clip < grl_study_n_clips (self); clip++)
    {
      const GrlStudyPoint *point = grl_study_point (self, clip, setting);

      tally.n_of_verdict[point->verdict] += point->tried;
      tally.n_optimal += point->optimal;
      if (!grl_study_get_extra (self, clip, setting, &extra))
        continue;
      sum += extra;
      tally.most_extra = tally.n_extras++ == 0 ? extra : MAX (tally.most_extra, extra);
    }
  tally.mean_extra = tidy (sum / MAX (tally.n_extras, 1));
  return tally;
}
