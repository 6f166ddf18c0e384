#include "io/lefdef/def-scout.h"

#include "base/parallel.h"

#include <sys/mman.h>
#include <unistd.h>

#define BYTES_PER_PIECE (128 << 10)
#define PIECES_PER_THREAD 8
#define MOST_PIECES 256
#define LEAST_FORGOTTEN (1 << 20)
#define KEYWORD "ROUTED"

typedef struct
{
  const char *start;       /* its keyword */
  const char *last, *next; /* the end of its last word, and the start of the one after */
  int n_lines;             /* from its keyword to that */
  gint64 n_shapes;
  GArray *wiring;
} Clause;

/* The scouts' work on one stretch of the text. */
typedef struct _GrlSortie
{
  GrlReader reader; /* as it was when they set out */
  const char *start, *end;
  GThread *thread; /* until they are back */
  guint n_pieces;
  GArray *found[MOST_PIECES]; /* of Clause */
  guint piece, clause;        /* the first that the reader has not passed */
} Sortie;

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
static void
scout_piece (guint piece, gpointer data, const GrlBudget *budget)
{
  Sortie *sortie = data;
  const char *at = sortie->start + (gsize) piece * BYTES_PER_PIECE;
  const char *end = at + MIN (BYTES_PER_PIECE, sortie->end - at);
  g_autoptr (GString) word = g_string_new (NULL);
  g_autoptr (GArray) segments = grl_segments_new ();
  GrlReader scout = sortie->reader;

  scout.word = word;
  scout.is_scout = TRUE;
  sortie->found[piece] = g_array_new (FALSE, FALSE, sizeof (Clause));
  g_array_set_clear_func (sortie->found[piece], clear_clause);
  for (; (at = find_keyword (at, end)) != NULL; at = MAX (scout.start, at + 1))
    {
      Clause clause = { at };

      scout.n_shapes = segments->len = 0;
      grl_reader_open (&scout, scout.file, at, 0);
      if (!grl_reader_accept (&scout, KEYWORD))
        continue;
      grl_read_def_signal_paths (&scout, segments);
      if (scout.error == NULL && !scout.at_end)
        {
          clause =
              (Clause){ at,
                        scout.last,
                        scout.start,
                        scout.line,
                        scout.n_shapes,
                        g_array_append_vals (grl_segments_new (), segments->data, segments->len) };
          g_array_append_val (sortie->found[piece], clause);
        }
      g_clear_error (&scout.error);
    }
}

static gpointer
run_sortie (gpointer data)
{
  Sortie *sortie = data;

  grl_for_each (sortie->n_pieces, scout_piece, sortie, "",
                &(GrlBudget){ .jobs = sortie->reader.jobs });
  return NULL;
}

/* NULL at the end of the text. */
static Sortie *
send_scouts (const GrlReader *self, const char *start)
{
  gsize most = (gsize) MIN (self->jobs, MOST_PIECES / PIECES_PER_THREAD) * PIECES_PER_THREAD;
  gsize size = strnlen (start, most * BYTES_PER_PIECE);
  Sortie *sortie = size > 0 ? g_new (Sortie, 1) : NULL;

  if (sortie == NULL)
    return NULL;
  *sortie = (Sortie){ *self, start, start + size,
                      .n_pieces = (size + BYTES_PER_PIECE - 1) / BYTES_PER_PIECE };
  sortie->thread = g_thread_new ("scouts", run_sortie, sortie);
  return sortie;
}

static void
free_sortie (Sortie *sortie)
{
  g_clear_pointer (&sortie->thread, g_thread_join);
  for (guint i = 0; i < sortie->n_pieces; i++)
    g_array_unref (sortie->found[i]);
  g_free (sortie);
}

void
grl_reader_recall_scouts (GrlReader *self)
{
  g_clear_pointer (&self->scouted, free_sortie);
  g_clear_pointer (&self->scouting, free_sortie);
}

/* While the reader goes through one stretch, the scouts are at work on the next. */
static void
catch_up (GrlReader *self)
{
  if (self->scouting == NULL || self->start >= self->scouting->end)
    {
      grl_reader_recall_scouts (self);
      self->scouting = send_scouts (self, self->start);
    }
  g_clear_pointer (&self->scouted, free_sortie);
  self->scouted = self->scouting;
  g_clear_pointer (&self->scouted->thread, g_thread_join);
  self->scouting = send_scouts (self, self->scouted->end);
}

static Clause *
find_clause (GrlReader *self)
{
  Sortie *sortie;

  if (self->scouted == NULL || self->start >= self->scouted->end)
    catch_up (self);
  for (sortie = self->scouted; sortie->piece < sortie->n_pieces;
       sortie->piece++, sortie->clause = 0)
    for (; sortie->clause < sortie->found[sortie->piece]->len; sortie->clause++)
      {
        Clause *clause = &g_array_index (sortie->found[sortie->piece], Clause, sortie->clause);

        if (clause->start >= self->start)
          return clause->start == self->start ? clause : NULL;
      }
  return NULL;
}

gboolean
grl_reader_take_scouted (GrlReader *self, GArray **wiring)
{
  Clause *clause = self->jobs > 1 && self->error == NULL ? find_clause (self) : NULL;

  if (clause == NULL)
    return FALSE;
  if ((*wiring)->len > 0)
    g_array_append_vals (*wiring, clause->wiring->data, clause->wiring->len);
  else
    {
      g_array_unref (*wiring);
      *wiring = g_steal_pointer (&clause->wiring);
    }
  self->line += clause->n_lines;
  self->rest = clause->next;
  grl_reader_next (self);
  self->last = clause->last;
  grl_reader_afford (self, clause->n_shapes);
  return TRUE;
}

const char *
grl_reader_forget (GrlReader *self, const char *start)
{
  gsize page;
  const char *first, *end = self->scouting ? MIN (self->last, self->scouting->start) : self->last;

  if (!self->forgets || end - start < LEAST_FORGOTTEN)
    return start;
  page = (gsize) sysconf (_SC_PAGESIZE);
  first = start + (page - (gsize) start % page) % page;
  end -= (gsize) end % page;
  madvise ((gpointer) first, end - first, MADV_DONTNEED);
  return end;
}
