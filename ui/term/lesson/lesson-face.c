#include "term/lesson/term-lesson.h"

#include "session/session-private.h"

static const GrlProgress *
get_progress (GrlTerm *term)
{
  return grl_tutor_get_progress (term->lesson->tutor);
}

static void
say_choices (GrlTerm *term, const GrlQuiz *quiz)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (guint i = 0; i < quiz->words->len; i++)
    {
      const char *word = quiz->words->pdata[i], *title = quiz->titles->pdata[i];

      g_string_append_printf (text, i > 0 ? ", %s" : "%s", word);
      if (!g_str_equal (word, title))
        g_string_append_printf (text, " (%s)", title);
    }
  grl_term_say (term, GRL_TERM_ACCENT, "%s", text->str);
}

static void
say_goal (GrlTerm *term, guint i)
{
  const GrlJudgement *judgement = grl_tutor_get_judgement (term->lesson->tutor);
  const GrlGoal *goal = grl_lesson_part_goal (grl_progress_get_part (get_progress (term)), i);
  const char *given = goal->quiz != NULL ? get_progress (term)->answers[goal->quiz->number] : NULL;
  const char *remark = judgement != NULL ? grl_judgement_describe_answer (judgement, i) : NULL;
  g_autofree char *answer = given != NULL ? grl_quiz_describe (goal->quiz, given) : NULL;
  gboolean is_met = judgement != NULL && judgement->met[i];

  grl_term_say (term, is_met ? GRL_TERM_GOOD : GRL_TERM_PLAIN, "[%c] %s%s%s", is_met ? 'x' : ' ',
                goal->text, answer != NULL ? " " : "", answer != NULL ? answer : "");
  if (remark != NULL)
    grl_term_say (term, is_met ? GRL_TERM_FAINT : GRL_TERM_BAD, "%s", remark);
  if (goal->quiz != NULL && term->prompt.question != NULL && term->lesson->asked == (int) i
      && !grl_quiz_takes_number (goal->quiz))
    say_choices (term, goal->quiz);
}

/* The task comes first, since a small screen has no room for all. */
static void
fill (GrlTerm *term)
{
  const GrlProgress *progress = get_progress (term);
  const GrlJudgement *judgement = grl_tutor_get_judgement (term->lesson->tutor);
  const GrlLessonPart *part = grl_progress_get_part (progress);
  const char *success = grl_tutor_describe_success (term->lesson->tutor);
  g_autofree char *findings =
      judgement != NULL && term->session == NULL
          ? grl_judgement_describe_findings (judgement, grl_progress_get_hidden (progress))
          : NULL;

  grl_term_say (term, success != NULL ? GRL_TERM_GOOD : GRL_TERM_STRONG, "%s",
                success != NULL ? success : part->task);
  for (guint i = 0; i < part->goals->len; i++)
    say_goal (term, i);
  if (term->lesson->shows_hint && success == NULL)
    grl_term_say (term, GRL_TERM_ACCENT, "\n%s", part->hint);
  if (findings != NULL)
    grl_term_say (term, GRL_TERM_STRONG, "\n%s", findings);
  if (progress->lesson->plan->report != NULL)
    grl_term_say (term, GRL_TERM_FAINT, "\n%s", progress->lesson->plan->report);
  grl_term_say (term, GRL_TERM_PLAIN, "\n%s",
                success != NULL && *part->afterword != '\0' ? part->afterword : part->text);
}

static const GrlPage page_lesson = {
  .title = N_ ("Lesson"),
  .hint = N_ ("a answer  i hint  n next"),
  .key = 't',
  .fill = fill,
};

static const GrlGoal *
get_asked (GrlTerm *term)
{
  return grl_lesson_part_goal (grl_progress_get_part (get_progress (term)), term->lesson->asked);
}

static gboolean
take_answer (GrlTerm *term, const char *reply, GError **error)
{
  g_autofree char *edit = g_strdup_printf ("answer %d %s", get_asked (term)->quiz->number, reply);

  return grl_edit_is_blank (reply) || grl_document_edit (term->document, edit, error);
}

/* The questions take turns. */
static void
ask (GrlTerm *term, gunichar key)
{
  int n_goals = (int) grl_progress_get_part (get_progress (term))->goals->len;

  grl_term_turn_to (term, &page_lesson);
  for (int i = 0; i < n_goals; i++)
    {
      term->lesson->asked = (term->lesson->asked + 1) % n_goals;
      if (get_asked (term)->quiz == NULL)
        continue;
      grl_term_ask (term, get_asked (term)->text, "", take_answer);
      return;
    }
  term->lesson->asked = GRL_NONE;
  grl_term_tell (term, GRL_TERM_PLAIN, "%s", _ ("This part has no question."));
}

static void
help (GrlTerm *term, gunichar key)
{
  g_autoptr (GError) error = NULL;

  grl_term_turn_to (term, &page_lesson);
  if (key == 'i')
    term->lesson->shows_hint = !term->lesson->shows_hint;
  else if (key == '!' && !grl_tutor_show_solution (term->lesson->tutor, &error))
    grl_term_tell (term, GRL_TERM_BAD, "%s", error->message);
}

static void
go_on (GrlTerm *term, gunichar key)
{
  const GrlProgress *progress = get_progress (term);
  g_autoptr (GrlLesson) next = grl_lesson_find_next (progress->lesson);
  g_autoptr (GrlDocument) document = next != NULL ? grl_document_new_for_lesson (next) : NULL;

  if (!grl_progress_is_at_last_part (progress))
    grl_term_edit (term, GRL_EDIT_NEXT_PART);
  else if (next == NULL || progress->lesson->plan->is_handout)
    grl_term_tell (term, GRL_TERM_PLAIN, "%s", _ ("No lesson follows this one."));
  else if (grl_document_is_modified (term->document))
    grl_term_tell (term, GRL_TERM_PLAIN, "%s", _ ("Solve this lesson first, or save it."));
  else
    grl_term_show_document (term, document);
}

static const GrlBinding bindings[] = {
  { "a", "t a", N_ ("The lesson’s task; answer its next question"), ask },
  { "i!", "i !", N_ ("Show the hint, the solution"), help },
  { "n", "n", N_ ("Go on to the next part or lesson"), go_on },
};

static void
follow (GrlTerm *term)
{
  GrlTermLesson *self = term->lesson;

  term->is_stale = TRUE;
  if (self->part != get_progress (term)->part)
    {
      self->part = get_progress (term)->part;
      self->asked = GRL_NONE;
      self->shows_hint = FALSE;
      term->first_line = 0;
    }
  if (term->session == NULL)
    grl_term_follow_pieces (term);
}

static void
leave (GrlTerm *term)
{
  GrlTermLesson *self = g_steal_pointer (&term->lesson);

  if (self->base->leave != NULL)
    self->base->leave (term);
  g_object_unref (self->tutor);
  g_ptr_array_unref (self->pages);
  g_array_unref (self->bindings);
  g_clear_pointer (&self->pieces, g_array_unref);
  g_free (self);
}

static void
add_lesson (GrlTerm *term)
{
  GrlTermLesson *self = term->lesson = g_new (GrlTermLesson, 1);

  *self = (GrlTermLesson){ grl_tutor_new (term->document),
                           *term->face,
                           term->face,
                           g_ptr_array_new_null_terminated (1, NULL, TRUE),
                           g_array_new (TRUE, TRUE, sizeof (GrlBinding)),
                           .part = GRL_NONE,
                           .selected = GRL_NONE,
                           .sides = GRL_ALL_SIDES };
  g_ptr_array_add (self->pages, (gpointer) &page_lesson);
  for (const GrlPage *const *page = self->base->pages; *page != NULL; page++)
    g_ptr_array_add (self->pages, (gpointer) *page);
  g_array_append_vals (self->bindings, bindings, G_N_ELEMENTS (bindings));
  for (const GrlBinding *binding = self->base->bindings; binding->keys != NULL; binding++)
    if (binding->func != grl_term_open_example)
      g_array_append_vals (self->bindings, binding, 1);
  self->face.pages = (const GrlPage *const *) self->pages->pdata;
  self->face.bindings = &g_array_index (self->bindings, GrlBinding, 0);
  self->face.leave = leave;
  term->face = &self->face;
  term->page = &page_lesson;
  g_signal_connect_swapped (self->tutor, "changed", G_CALLBACK (follow), term);
  follow (term);
}

void
grl_term_show_document (GrlTerm *self, GrlDocument *document)
{
  g_autoptr (GrlSession) session = NULL;

  if (grl_document_get_kind (document) == &grl_clip_kind)
    {
      session = grl_session_new (grl_document_get_state (document), NULL);
      grl_document_replace (grl_session_get_document (session), document);
      grl_term_show_clip (self, session);
    }
  else
    grl_term_set_face (self, &grl_lesson_design_face, document);
  if (grl_document_get_lesson (self->document) != NULL)
    add_lesson (self);
}
