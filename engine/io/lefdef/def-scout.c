#include "io/lefdef/def-scout.h"

#include <sys/mman.h>
#include <unistd.h>

#define BYTES_PER_PIECE (64 << 10)
#define MOST_SCOUTS 7 /* the reader does not keep up with more */
#define LEAST_FORGOTTEN (1 << 20)
#define KEYWORD "ROUTED"

/* Between the reader and the scouts, both the text and its wiring take memory. So they lead by at
 * most this share of the text, which is about what stands before the nets. */
#define LEAD_SHARE 3

typedef struct
{
  const char *start;       /* its keyword */
  const char *last, *next; /* the end of its last word, and the start of the one after */
  int n_lines;             /* from its keyword to that */
  gint64 n_shapes;
  GArray *wiring;
} Clause;

/* The text is cut into pieces, which are taken in their order. */
typedef struct _GrlScouts
{
  GrlReader reader; /* as it was when they set out */
  const char *start, *end;
  guint n_pieces, lead;
  GThread *threads[MOST_SCOUTS];

  GMutex lock; /* for these: */
  GCond changed;
  GArray **found; /* by piece, of Clause; NULL until it is done, and once it is passed */
  guint n_passed; /* by the reader, which alone changes this */
  guint n_taken;

  /* Only for the reader: the clauses of its piece once it has them, and the first not passed. */
  GArray *at_hand;
  guint clause;
} Scouts;

static void
clear_clause (gpointer data)
{
  g_clear_pointer (&((Clause *) data)->wiring, g_array_unref);
}

static const char *
find_keyword (const char *at, const char *end)
{
  for (; at < end && (at = memchr (at, KEYWORD[0], end - at)) != NULL; at++)
    if (at[1] == KEYWORD[1] && strncmp (at, KEYWORD, strlen (KEYWORD)) == 0)
      return at;
  return NULL;
}

/* The keyword may also stand in a comment or a string. The reader then never asks for that clause.
 */
static GArray *
scout_piece (const Scouts *self, guint piece)
{
  const char *at = self->start + (gsize) piece * BYTES_PER_PIECE;
  const char *end = at + MIN (BYTES_PER_PIECE, self->end - at);
  g_autoptr (GString) word = g_string_new (NULL);
  g_autoptr (GArray) segments = grl_segments_new ();
  GArray *found = g_array_new (FALSE, FALSE, sizeof (Clause));
  GrlReader scout = self->reader;

  scout.word = word;
  scout.is_scout = TRUE;
  g_array_set_clear_func (found, clear_clause);
  for (; (at = find_keyword (at, end)) != NULL; at = MAX (scout.start, at + 1))
    {
      scout.n_shapes = segments->len = 0;
      grl_reader_open (&scout, scout.file, at, 0);
      if (!grl_reader_accept (&scout, KEYWORD))
        continue;
      grl_read_def_signal_paths (&scout, segments);
      if (scout.error == NULL && !scout.at_end)
        {
          Clause clause = { at, scout.last, scout.start, scout.line, scout.n_shapes };

          clause.wiring = g_array_append_vals (grl_segments_new (), segments->data, segments->len);
          g_array_append_val (found, clause);
        }
      g_clear_error (&scout.error);
    }
  return found;
}

/* With the lock held: does the next piece if there is one within the lead, and else waits. */
static void
work_or_wait (Scouts *self)
{
  guint piece = self->n_taken;
  GArray *found;

  if (piece >= MIN (self->n_passed + self->lead, self->n_pieces))
    {
      g_cond_wait (&self->changed, &self->lock);
      return;
    }
  self->n_taken++;
  g_mutex_unlock (&self->lock);
  found = scout_piece (self, piece);
  g_mutex_lock (&self->lock);
  self->found[piece] = found;
  g_cond_broadcast (&self->changed);
}

static gpointer
run_scout (gpointer data)
{
  Scouts *self = data;

  g_mutex_lock (&self->lock);
  while (self->n_taken < self->n_pieces)
    work_or_wait (self);
  g_mutex_unlock (&self->lock);
  return NULL;
}

void
grl_reader_send_scouts (GrlReader *self)
{
  GBytes *owner = self->design->def_owner;
  int n_threads = MIN (self->jobs - 1, MOST_SCOUTS);
  const char *end;
  Scouts *scouts;

  if (n_threads <= 0 || self->has_sent_scouts || self->error != NULL)
    return;
  self->has_sent_scouts = TRUE;
  end = owner ? self->text + g_bytes_get_size (owner) : strchr (self->start, '\0');
  g_assert (*end == '\0');
  if (end - self->start <= BYTES_PER_PIECE)
    return;
  self->scouts = scouts = g_new (Scouts, 1);
  *scouts = (Scouts){ *self, self->start, end, (end - self->start) / BYTES_PER_PIECE + 1 };
  scouts->lead = scouts->n_pieces / LEAD_SHARE + n_threads + 1;
  scouts->found = g_new0 (GArray *, scouts->n_pieces);
  g_mutex_init (&scouts->lock);
  g_cond_init (&scouts->changed);

  /* The reader does the work of any that cannot start. */
  for (int i = 0; i < n_threads; i++)
    scouts->threads[i] = g_thread_try_new ("scout", run_scout, scouts, NULL);
}

/* Afterwards no scout reads the text before that piece. */
static void
pass_to (Scouts *self, guint piece)
{
  guint n_taken;

  if (piece == self->n_passed)
    return;
  g_assert (piece > self->n_passed && piece <= self->n_pieces);
  self->at_hand = NULL;
  g_mutex_lock (&self->lock);
  n_taken = self->n_taken;
  self->n_taken = MAX (n_taken, piece);
  for (guint i = self->n_passed; i < MIN (piece, n_taken); i++)
    {
      while (self->found[i] == NULL)
        g_cond_wait (&self->changed, &self->lock);
      g_clear_pointer (&self->found[i], g_array_unref);
    }
  self->n_passed = piece;
  g_cond_broadcast (&self->changed);
  g_mutex_unlock (&self->lock);
}

static void
catch_up (const GrlReader *self)
{
  pass_to (self->scouts, (self->start - self->scouts->start) / BYTES_PER_PIECE);
}

void
grl_reader_recall_scouts (GrlReader *self)
{
  g_autofree Scouts *scouts = g_steal_pointer (&self->scouts);

  if (scouts == NULL)
    return;
  pass_to (scouts, scouts->n_pieces);
  for (int i = 0; i < MOST_SCOUTS; i++)
    g_clear_pointer (&scouts->threads[i], g_thread_join);
  g_mutex_clear (&scouts->lock);
  g_cond_clear (&scouts->changed);
  g_free (scouts->found);
}

/* The reader scouts too, rather than wait for its piece. */
static Clause *
find_clause (const GrlReader *self)
{
  Scouts *scouts = self->scouts;

  catch_up (self);
  if (scouts->at_hand == NULL)
    {
      g_mutex_lock (&scouts->lock);
      while ((scouts->at_hand = scouts->found[scouts->n_passed]) == NULL)
        work_or_wait (scouts);
      g_mutex_unlock (&scouts->lock);
      scouts->clause = 0;
    }
  for (; scouts->clause < scouts->at_hand->len; scouts->clause++)
    {
      Clause *clause = &g_array_index (scouts->at_hand, Clause, scouts->clause);

      if (clause->start >= self->start)
        return clause->start == self->start ? clause : NULL;
    }
  return NULL;
}

gboolean
grl_reader_take_scouted (GrlReader *self, GArray **wiring)
{
  Clause *clause = self->scouts != NULL && self->error == NULL ? find_clause (self) : NULL;

  if (clause == NULL || self->n_shapes + clause->n_shapes > GRL_MAX_MADE_SHAPES)
    return FALSE;
  if ((*wiring)->len > 0)
    g_array_append_vals (*wiring, clause->wiring->data, clause->wiring->len);
  else
    {
      g_array_unref (*wiring);
      *wiring = g_steal_pointer (&clause->wiring);
    }
  self->n_shapes += clause->n_shapes;
  self->line += clause->n_lines;
  self->rest = clause->next;
  grl_reader_next (self);
  self->last = clause->last;
  return TRUE;
}

const char *
grl_reader_forget (GrlReader *self, const char *start)
{
  gsize page;
  const char *first, *end = self->last;

  if (self->scouts != NULL)
    {
      catch_up (self);
      end = MIN (end, self->scouts->start + (gsize) self->scouts->n_passed * BYTES_PER_PIECE);
    }
  if (!self->forgets || end - start < LEAST_FORGOTTEN)
    return start;
  page = (gsize) sysconf (_SC_PAGESIZE);
  first = start + (page - (gsize) start % page) % page;
  end -= (gsize) end % page;
  madvise ((gpointer) first, end - first, MADV_DONTNEED);
  return end;
}
