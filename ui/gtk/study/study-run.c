#include "gtk/study/study-run.h"

typedef struct
{
  int clip, setting;
  GrlStudyPoint point;
} News;

struct _GrlStudyRun
{
  GObject parent;

  char **paths, **varied;
  GrlProblem *problem;
  GCancellable *cancellable;
  gboolean working;
  GError *error;

  GMutex lock;     /* for what follows */
  GrlStudy *study; /* once it is here, only the main thread touches its points */
  GArray *news;
};

G_DEFINE_FINAL_TYPE (GrlStudyRun, grl_study_run, G_TYPE_OBJECT)

static guint changed_signal;

static gboolean
take_news (gpointer data)
{
  GrlStudyRun *self = data;

  g_mutex_lock (&self->lock);
  for (guint i = 0; i < self->news->len; i++)
    {
      const News *news = &g_array_index (self->news, News, i);

      *grl_study_point (self->study, news->clip, news->setting) = news->point;
    }
  g_array_set_size (self->news, 0);
  g_mutex_unlock (&self->lock);
  g_signal_emit (self, changed_signal, 0);
  return G_SOURCE_REMOVE;
}

static void
call_main_thread (GrlStudyRun *self)
{
  g_idle_add_full (G_PRIORITY_DEFAULT_IDLE, take_news, g_object_ref (self), g_object_unref);
}

static void
post (int clip, int setting, const GrlStudyPoint *point, gpointer data)
{
  GrlStudyRun *self = data;
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  if (g_array_append_val (self->news, ((News){ clip, setting, *point }))->len == 1)
    call_main_thread (self);
}

static void
publish (GrlStudyRun *self, GrlStudy *study)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  self->study = grl_study_ref (study);
  call_main_thread (self);
}

static gboolean
add_settings (GrlStudyRun *self, GrlStudy *study, GError **error)
{
  for (char **word = self->varied; *word != NULL; word++)
    if (**word != '\0' && !grl_study_vary (study, *word, error))
      return FALSE;
  return self->varied[0] != NULL
         || grl_study_vary_sets (study, (const char *[]){ "all", NULL }, error);
}

static gboolean
add_clips (GrlStudyRun *self, GrlStudy *study, GError **error)
{
  const char *const *paths = (const char *const *) self->paths;

  if (paths == NULL)
    grl_study_add_problem (study, self->problem, NULL);
  else if (grl_paths_are_design (paths))
    return grl_study_add_hardest (study, paths, GRL_HARDEST_CLIPS, 0, error);
  for (; paths != NULL && *paths != NULL; paths++)
    {
      g_autoptr (GrlProblem) problem = grl_problem_load (*paths, error);

      if (problem == NULL)
        return FALSE;
      grl_study_add_problem (study, problem, *paths);
    }
  return TRUE;
}

static gboolean
sweep (GrlStudyRun *self, GError **error)
{
  g_autoptr (GrlStudy) study = grl_study_new (NULL);
  g_autoptr (GrlSweep) work = NULL;

  if (!add_settings (self, study, error) || !add_clips (self, study, error)
      || (work = grl_sweep_new (study, post, self, error)) == NULL)
    return FALSE;
  publish (self, study);
  grl_sweep_keep_journal (work, NULL, NULL);
  return grl_sweep_run (work, GRL_SWEEP_SECONDS, &(GrlBudget){ self->cancellable }, error);
}

static void
run (GTask *task, gpointer source, gpointer data, GCancellable *cancellable)
{
  GrlStudyRun *self = source;
  g_autoptr (GrlStudy) saved = NULL;
  GError *error = NULL;

  if (self->paths == NULL || !grl_path_holds_study (self->paths[0]))
    sweep (self, &error);
  else if ((saved = grl_study_load (self->paths[0], &error)) != NULL)
    publish (self, saved);
  if (error != NULL)
    g_task_return_error (task, error);
  else
    g_task_return_boolean (task, TRUE);
}

static void
finish (GObject *source, GAsyncResult *result, gpointer data)
{
  GrlStudyRun *self = GRL_STUDY_RUN (source);

  g_task_propagate_boolean (G_TASK (result), &self->error);
  self->working = FALSE;
  take_news (self);
}

GrlStudyRun *
grl_study_run_new (const char *const *paths, const GrlProblem *problem, const char *varied)
{
  GrlStudyRun *self = g_object_new (GRL_TYPE_STUDY_RUN, NULL);
  g_autoptr (GTask) task = g_task_new (self, NULL, finish, NULL);
  g_autofree char *words = g_strstrip (g_strdup (varied));

  self->paths = g_strdupv ((char **) paths);
  self->problem = paths == NULL ? grl_problem_ref (problem) : NULL;
  self->varied = g_strsplit (words, " ", -1);
  self->working = TRUE;
  g_task_run_in_thread (task, run);
  return self;
}

void
grl_study_run_stop (GrlStudyRun *self)
{
  g_cancellable_cancel (self->cancellable);
}

gboolean
grl_study_run_is_working (GrlStudyRun *self)
{
  return self->working;
}

GrlStudy *
grl_study_run_get_study (GrlStudyRun *self)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);

  return self->study;
}

const GError *
grl_study_run_get_error (GrlStudyRun *self)
{
  return self->error;
}

static void
finalize (GObject *object)
{
  GrlStudyRun *self = GRL_STUDY_RUN (object);

  g_strfreev (self->paths);
  g_strfreev (self->varied);
  g_clear_pointer (&self->problem, grl_problem_unref);
  g_clear_pointer (&self->study, grl_study_unref);
  g_clear_error (&self->error);
  g_object_unref (self->cancellable);
  g_array_unref (self->news);
  g_mutex_clear (&self->lock);
  G_OBJECT_CLASS (grl_study_run_parent_class)->finalize (object);
}

static void
grl_study_run_class_init (GrlStudyRunClass *class)
{
  G_OBJECT_CLASS (class)->finalize = finalize;
  changed_signal = g_signal_new ("changed", GRL_TYPE_STUDY_RUN, G_SIGNAL_RUN_LAST, 0, NULL, NULL,
                                 NULL, G_TYPE_NONE, 0);
}

static void
grl_study_run_init (GrlStudyRun *self)
{
  self->cancellable = g_cancellable_new ();
  self->news = g_array_new (FALSE, FALSE, sizeof (News));
  g_mutex_init (&self->lock);
}
