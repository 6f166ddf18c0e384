/* The pins are halved again and again. On the way back up, nets of the two halves are joined until
 * no more of them leave the region than Rent's rule allows. */
#include "study/generate/rent.h"

#include "base/ints.h"

#include <math.h>

#define PINS_PER_GATE 3.0
#define CHANCE_TO_STAY_OPEN 0.3

/* While it is being made, a net is known by one of its pins. */
typedef struct
{
  GrlProblem *problem;
  GRand *random;
  double rent;
  int *joined_to; /* by pin: another pin of its net, or itself for the one that names it */
  int *size;      /* by net */
} Wiring;

static int
net_of (const Wiring *self, int pin)
{
  while (self->joined_to[pin] != pin)
    pin = self->joined_to[pin];
  return pin;
}

static void
join (Wiring *self, int net, int other)
{
  self->joined_to[other] = net;
  self->size[net] += self->size[other];
}

static int
take_any (Wiring *self, GArray *nets)
{
  int i = g_rand_int_range (self->random, 0, grl_ints_len (nets));
  int net = grl_ints_at (nets, i);

  g_array_remove_index_fast (nets, i);
  return net;
}

static int
by_column (gconstpointer a, gconstpointer b, gpointer problem)
{
  return grl_problem_pin (problem, *(const int *) a)->run.col0
         - grl_problem_pin (problem, *(const int *) b)->run.col0;
}

static int
by_row (gconstpointer a, gconstpointer b, gpointer problem)
{
  return grl_problem_pin (problem, *(const int *) a)->run.row0
         - grl_problem_pin (problem, *(const int *) b)->run.row0;
}

static void
sort_along_longer_side (Wiring *self, int *pins, int n_pins)
{
  GrlBox box = GRL_BOX_EMPTY;

  for (int i = 0; i < n_pins; i++)
    box = grl_box_union (box, grl_run_extent (grl_problem_pin (self->problem, pins[i])->run));
  g_qsort_with_data (pins, n_pins, sizeof (int),
                     box.x1 - box.x0 > box.y1 - box.y0 ? by_column : by_row, self->problem);
}

static GArray *wire_region (Wiring *self, int *pins, int n_pins);

static void
wire_halves (Wiring *self, int *pins, int n_pins, GArray *open)
{
  g_autoptr (GArray) low = wire_region (self, pins, n_pins / 2);
  g_autoptr (GArray) high = wire_region (self, pins + n_pins / 2, n_pins - n_pins / 2);
  double allowed =
      PINS_PER_GATE * pow (n_pins / PINS_PER_GATE, self->rent) + g_rand_double (self->random);

  while (low->len > 0 && high->len > 0 && open->len + low->len + high->len > allowed)
    {
      int net = take_any (self, low);

      join (self, net, take_any (self, high));
      if (g_rand_double (self->random) < CHANCE_TO_STAY_OPEN)
        grl_ints_add (open, net);
    }
  g_array_append_vals (open, low->data, low->len);
  g_array_append_vals (open, high->data, high->len);
}

/* Returns the nets that leave the region. */
static GArray *
wire_region (Wiring *self, int *pins, int n_pins)
{
  GArray *open = grl_ints_new ();

  if (n_pins <= 1)
    return g_array_append_vals (open, pins, n_pins);
  sort_along_longer_side (self, pins, n_pins);
  wire_halves (self, pins, n_pins, open);
  return open;
}

/* A pin that is alone on its net has to leave, so those that may not are paired off. */
static void
pair_off (Wiring *self, GArray *open, int n_leaving)
{
  int alone = GRL_NONE;

  while (grl_ints_len (open) > n_leaving)
    {
      int net = take_any (self, open);

      if (alone != GRL_NONE)
        {
          join (self, net, alone);
          alone = GRL_NONE;
        }
      else if (self->size[net] == 1)
        alone = net;
    }
  if (alone == GRL_NONE)
    return;
  if (grl_problem_n_pins (self->problem) == 1)
    grl_ints_add (open, alone);
  else
    join (self, net_of (self, alone > 0 ? alone - 1 : 1), alone);
}

static void
set_share_leaving (Wiring *self, GArray *open, double share)
{
  g_autoptr (GArray) others = grl_ints_new ();
  int n_pins = grl_problem_n_pins (self->problem);
  g_autofree guint8 *is_open = g_new0 (guint8, n_pins + 1);
  int n_leaving;

  for (int i = 0; i < grl_ints_len (open); i++)
    is_open[grl_ints_at (open, i)] = TRUE;
  for (int pin = 0; pin < n_pins; pin++)
    if (self->joined_to[pin] == pin && !is_open[pin])
      grl_ints_add (others, pin);
  n_leaving = (int) lround (share * (open->len + others->len));
  while (grl_ints_len (open) < n_leaving)
    grl_ints_add (open, take_any (self, others));
  pair_off (self, open, n_leaving);
}

void
grl_rent_add_nets (GrlProblem *problem, const GrlRecipe *recipe, GRand *random)
{
  int n_pins = grl_problem_n_pins (problem);
  g_autofree int *pins = g_new (int, n_pins + 1);
  g_autofree int *joined_to = g_new (int, n_pins + 1);
  g_autofree int *size = g_new (int, n_pins + 1);
  Wiring wiring = { problem, random, recipe->rent, joined_to, size };
  g_autoptr (GArray) open = NULL;

  for (int i = 0; i < n_pins; i++)
    {
      pins[i] = joined_to[i] = i;
      size[i] = 1;
    }
  open = wire_region (&wiring, pins, n_pins);
  if (recipe->leaving >= 0)
    set_share_leaving (&wiring, open, recipe->leaving);
  for (int i = 0; i < n_pins; i++)
    {
      GrlPin *first = grl_problem_change_pin (problem, net_of (&wiring, i));

      if (first->net == GRL_NONE)
        first->net = grl_problem_add_net (
            problem, (GrlNet){ grl_generate_name (problem, "net", grl_problem_n_nets (problem)) });
      grl_problem_change_pin (problem, i)->net = first->net;
    }
  for (int i = 0; i < grl_ints_len (open); i++)
    grl_problem_change_net (problem, grl_problem_pin (problem, grl_ints_at (open, i))->net)
        ->leaves = TRUE;
}
