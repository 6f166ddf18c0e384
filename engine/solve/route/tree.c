#include "solve/route/tree.h"

#include "base/table.h"

void
grl_tree_init (GrlTree *self, GrlBoard *board)
{
  *self = (GrlTree){
    .graph = board->graph,
    .board = board,
    .marks = grl_table_new (GrlMark, board->graph->n_vertices),
    .marked = grl_ints_new (),
    .parts = grl_ints_new (),
  };
}

void
grl_tree_clear (GrlTree *self)
{
  g_free (self->marks);
  g_array_unref (self->marked);
  g_array_unref (self->parts);
}

GrlMark *
grl_tree_mark (GrlTree *self, int vertex)
{
  GrlMark *mark = &self->marks[vertex];

  if (mark->flags == 0)
    {
      mark->flags = GRL_MARK_LISTED;
      grl_ints_add (self->marked, vertex);
    }
  return mark;
}

static void
add_part (GrlTree *self, int part)
{
  grl_ints_add (self->parts, part);
  grl_board_press (self->board, part, +1);
}

static void
add_metal (GrlTree *self, int vertex, GrlMarkFlags flags)
{
  GrlMark *mark = grl_tree_mark (self, vertex);

  if (!(mark->flags & GRL_MARK_METAL))
    add_part (self, grl_graph_part (self->graph, vertex, GRL_PART_METAL));
  mark->flags |= GRL_MARK_METAL | flags;
}

void
grl_tree_add_edge (GrlTree *self, int part)
{
  GrlPartKind kind = grl_graph_part_kind (self->graph, part);
  int low = grl_graph_part_vertex (self->graph, part);
  GrlMarkFlags jogs = kind == GRL_PART_JOG ? GRL_MARK_JOGS : 0;

  if (kind == GRL_PART_WIRE
          ? self->marks[low].flags & GRL_MARK_WIRE_HIGH
          : (self->marks[low].flags & jogs) && grl_ints_contain (self->parts, part))
    return;
  add_metal (self, low, kind == GRL_PART_WIRE ? GRL_MARK_WIRE_HIGH : jogs);
  add_metal (self, grl_graph_far_end (self->graph, part),
             kind == GRL_PART_WIRE ? GRL_MARK_WIRE_LOW : jogs);
  add_part (self, part);
}

void
grl_tree_begin (GrlTree *self, int net)
{
  const GrlGraph *graph = self->graph;

  self->net = &graph->nets[net];
  self->net_index = net;
  grl_board_open (self->board, net);
  for (guint i = 0; i < self->net->terminals->len; i++)
    {
      const GArray *vertices = grl_graph_terminal (self->net, i)->vertices;

      for (int k = 0; k < grl_ints_len (vertices); k++)
        grl_tree_mark (self, grl_ints_at (vertices, k))->terminal = i + 1;
    }
  for (int i = 0; i < grl_ints_len (self->net->given); i++)
    {
      int part = grl_ints_at (self->net->given, i);

      if (grl_graph_part_kind (graph, part) == GRL_PART_METAL)
        add_metal (self, grl_graph_part_vertex (graph, part), 0);
      else
        grl_tree_add_edge (self, part);
    }
  for (int i = 0; i < grl_ints_len (self->net->tails); i++)
    {
      GrlPart tail = grl_graph_unpack (graph, grl_ints_at (self->net->tails, i));

      add_metal (self, grl_graph_vertex (graph, tail.site), grl_mark_wire (grl_part_side (tail)));
    }
}

/* How many of the terminal's vertices are joined. */
static int
count_joined (const GrlTree *self, const GrlTerminal *terminal)
{
  int count = 0;

  for (int i = 0; i < grl_ints_len (terminal->vertices); i++)
    count += (self->marks[grl_ints_at (terminal->vertices, i)].flags & GRL_MARK_JOINED) != 0;
  return count;
}

void
grl_tree_join (GrlTree *self, int vertex)
{
  GrlMark *mark = grl_tree_mark (self, vertex);
  gboolean spreads = mark->terminal != 0 && !(mark->flags & GRL_MARK_JOINED);

  mark->flags |= GRL_MARK_JOINED;
  /* Terminals can share a vertex, as a fixed via does with its pin. */
  while (spreads)
    {
      spreads = FALSE;
      for (guint i = 0; i < self->net->terminals->len; i++)
        {
          const GrlTerminal *terminal = grl_graph_terminal (self->net, i);
          int n_joined = count_joined (self, terminal);

          if (n_joined == 0 || n_joined == grl_ints_len (terminal->vertices))
            continue;
          for (int k = 0; k < grl_ints_len (terminal->vertices); k++)
            self->marks[grl_ints_at (terminal->vertices, k)].flags |= GRL_MARK_JOINED;
          spreads = TRUE;
        }
    }
}

static void
wipe (GrlTree *self)
{
  for (int i = 0; i < grl_ints_len (self->marked); i++)
    self->marks[grl_ints_at (self->marked, i)] = (GrlMark){ 0 };
  g_array_set_size (self->marked, 0);
  g_array_set_size (self->parts, 0);
  grl_board_close (self->board, self->net_index);
}

GArray *
grl_tree_finish (GrlTree *self)
{
  GArray *parts = g_array_copy (self->parts);

  wipe (self);
  return parts;
}

void
grl_tree_abandon (GrlTree *self)
{
  for (int i = 0; i < grl_ints_len (self->parts); i++)
    grl_board_press (self->board, grl_ints_at (self->parts, i), -1);
  wipe (self);
}
