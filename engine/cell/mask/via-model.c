#include "cell/mask/via-model.h"

#include "base/error.h"
#include "cell/mask/via-samples.h"

#include <floatfann.h>
#include <glib/gi18n-lib.h>
#include <math.h>

enum
{
  N_INPUTS = 10, /* two corners of each shape, and the room on each axis */
  N_HIDDEN = 16,
  N_OUTPUTS = 2, /* how much of that room the via takes, from -1 to 1 */
  N_EPOCHS = 400,
  HELD_OUT_EVERY = 5,
  LEAST_SAMPLES = 20,
  MOST_SAMPLES = 4000
};

#define INPUT_SCALE (30.0 * GRL_UNITS_PER_NM)
#define FIRST_WEIGHTS 0.5

struct _GrlViaModel
{
  GMutex lock; /* running the network writes to it */
  struct fann *network;
  GrlViaScore score;
};

static GrlPoint
plain_centre (const GrlViaSample *sample)
{
  return grl_box_centre (grl_box_intersection (sample->below, sample->above));
}

/* How far the cut can move from the plain centre, and still lie in the overlap or cover it. */
static GrlPoint
room (const GrlViaSample *sample)
{
  GrlBox overlap = grl_box_intersection (sample->below, sample->above);

  return (GrlPoint){ ABS (grl_box_width (overlap) - grl_box_width (sample->cut)) / 2,
                     ABS (grl_box_height (overlap) - grl_box_height (sample->cut)) / 2 };
}

static void
describe (const GrlViaSample *sample, fann_type *inputs)
{
  GrlPoint centre = plain_centre (sample);
  GrlBox below = grl_box_move (sample->below, -centre.x, -centre.y);
  GrlBox above = grl_box_move (sample->above, -centre.x, -centre.y);
  int lengths[N_INPUTS] = { below.x0, below.y0, below.x1, below.y1,        above.x0,
                            above.y0, above.x1, above.y1, room (sample).x, room (sample).y };

  for (int i = 0; i < N_INPUTS; i++)
    inputs[i] = (fann_type) asinh (lengths[i] / INPUT_SCALE);
}

static GrlPoint
predict (GrlViaModel *self, const GrlViaSample *sample)
{
  g_autoptr (GMutexLocker) locker = g_mutex_locker_new (&self->lock);
  GrlPoint centre = plain_centre (sample);
  fann_type inputs[N_INPUTS], *shares;

  describe (sample, inputs);
  shares = fann_run (self->network, inputs);
  return (GrlPoint){ centre.x + (int) lroundf (shares[0] * (float) room (sample).x),
                     centre.y + (int) lroundf (shares[1] * (float) room (sample).y) };
}

static struct fann *
new_network (void)
{
  struct fann *network = fann_create_standard (4, N_INPUTS, N_HIDDEN, N_HIDDEN, N_OUTPUTS);
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  fann_set_activation_function_hidden (network, FANN_SIGMOID_SYMMETRIC);
  fann_set_activation_function_output (network, FANN_SIGMOID_SYMMETRIC);
  fann_set_train_error_function (network, FANN_ERRORFUNC_LINEAR);
  /* FANN's own first weights differ from run to run. */
  for (guint i = 0; i < network->total_connections; i++)
    network->weights[i] = (fann_type) g_rand_double_range (random, -FIRST_WEIGHTS, FIRST_WEIGHTS);
  return network;
}

static fann_type
share_of (int offset, int most)
{
  return most == 0 ? 0 : (fann_type) CLAMP ((double) offset / most, -1, 1);
}

static void
train (GrlViaModel *self, const GPtrArray *samples)
{
  guint n = MIN (samples->len, MOST_SAMPLES);
  struct fann_train_data *data = fann_create_train (n, N_INPUTS, N_OUTPUTS);

  for (guint i = 0; i < n; i++)
    {
      const GrlViaSample *sample = samples->pdata[(guint64) i * samples->len / n];
      GrlPoint at = grl_box_centre (sample->cut), centre = plain_centre (sample);

      describe (sample, data->input[i]);
      data->output[i][0] = share_of (at.x - centre.x, room (sample).x);
      data->output[i][1] = share_of (at.y - centre.y, room (sample).y);
    }
  for (int epoch = 0; epoch < N_EPOCHS; epoch++)
    fann_train_epoch (self->network, data);
  fann_destroy_train (data);
  self->score.n_trained = (int) n;
}

static GrlViaError
measure (GrlViaModel *model, const GPtrArray *samples)
{
  GrlViaError error = { 0 };

  for (guint i = 0; i < samples->len; i++)
    {
      const GrlViaSample *sample = samples->pdata[i];
      GrlPoint at = grl_box_centre (sample->cut);
      GrlPoint guess = model != NULL ? predict (model, sample) : plain_centre (sample);
      double distance = hypot (guess.x - at.x, guess.y - at.y) / GRL_UNITS_PER_NM;

      error.mean += distance / samples->len;
      error.rms += distance * distance / samples->len;
    }
  error.rms = sqrt (error.rms);
  return error;
}

GrlViaModel *
grl_via_model_train (const GrlGds *library, const char *path, const GrlProcess *process,
                     GError **error)
{
  g_autoptr (GArray) samples = grl_via_samples_collect (library, process);
  g_autoptr (GPtrArray) training = g_ptr_array_new ();
  g_autoptr (GPtrArray) held_out = g_ptr_array_new ();
  GrlViaModel *self;

  for (guint i = 0; i < samples->len; i++)
    {
      GrlViaSample *sample = &g_array_index (samples, GrlViaSample, i);

      if (sample->cell % HELD_OUT_EVERY == HELD_OUT_EVERY - 1)
        g_ptr_array_add (held_out, sample);
      else if (room (sample).x > 0 || room (sample).y > 0)
        g_ptr_array_add (training, sample);
    }
  if (training->len < LEAST_SAMPLES || held_out->len == 0)
    {
      grl_fail (
          error, GRL_ERROR_INPUT,
          _ ("%s: learning needs at least %d cells, with %d vias that have room to move, on the "
             "architecture's layers"),
          path, HELD_OUT_EVERY, LEAST_SAMPLES);
      return NULL;
    }
  self = g_new0 (GrlViaModel, 1);
  g_mutex_init (&self->lock);
  self->network = new_network ();
  train (self, training);
  self->score.n_held_out = (int) held_out->len;
  self->score.learned = measure (self, held_out);
  self->score.plain = measure (NULL, held_out);
  return self;
}

void
grl_via_model_free (GrlViaModel *self)
{
  fann_destroy (self->network);
  g_mutex_clear (&self->lock);
  g_free (self);
}

GrlViaScore
grl_via_model_get_score (const GrlViaModel *self)
{
  return self->score;
}

/* Squared, from a box to the nearest shape of the mask but the one that it stands for. */
static gint64
clearance (const GrlArtwork *artwork, guint index, GrlBox box)
{
  gint64 least = G_MAXINT64;

  for (guint i = 0; i < artwork->shapes->len; i++)
    if (i != index
        && grl_artwork_shape (artwork, i)->mask == grl_artwork_shape (artwork, index)->mask)
      least = MIN (least, grl_box_distance_squared (box, grl_artwork_shape (artwork, i)->box));
  return least;
}

/* Metal runs on past a cut; the local interconnect need only cover it. */
static gboolean
is_enclosed (const GrlArtwork *artwork, GrlBox cut, GrlMask mask, GrlBox shape)
{
  int enclosure = mask < GRL_MASK_M0
                      ? 0
                      : grl_artwork_size (&artwork->layout->spec->architecture, GRL_SIZE_ENCLOSURE);

  return grl_box_covers (shape, mask == GRL_MASK_M1 ? grl_box_grow_xy (cut, 0, enclosure)
                                                    : grl_box_grow_xy (cut, enclosure, 0));
}

void
grl_via_model_apply (GrlViaModel *self, GrlArtwork *artwork, int *n_moved, int *n_refused)
{
  g_autoptr (GPtrArray) shapes = g_ptr_array_new_with_free_func ((GDestroyNotify) g_array_unref);
  gint64 spacing[GRL_N_MASKS];

  for (GrlMask mask = 0; mask < GRL_N_MASKS; mask++)
    {
      g_ptr_array_add (shapes, grl_boxes_new ());
      spacing[mask] = G_MAXINT64;
    }
  for (guint i = 0; i < artwork->shapes->len; i++)
    {
      const GrlMaskShape *shape = grl_artwork_shape (artwork, i);

      grl_boxes_add (shapes->pdata[shape->mask], shape->box);
      spacing[shape->mask] = MIN (spacing[shape->mask], clearance (artwork, i, shape->box));
    }
  for (guint i = 0; i < artwork->shapes->len; i++)
    {
      GrlMaskShape *via = grl_artwork_shape (artwork, i);
      GrlViaSample sample;
      GrlPoint from = grl_box_centre (via->box), to;
      GrlBox moved;

      if (via->cause != GRL_DRAWN_BY_VIA || via->mask == GRL_MASK_LIG
          || !grl_via_sample_find (&sample, via->box, via->mask, (GArray **) shapes->pdata))
        continue;
      to = predict (self, &sample);
      moved = grl_box_move (via->box, to.x - from.x, to.y - from.y);
      if (grl_box_equal (moved, via->box))
        continue;
      if (is_enclosed (artwork, moved, via->mask - 1, sample.below)
          && is_enclosed (artwork, moved, via->mask + 1, sample.above)
          && clearance (artwork, i, moved) >= spacing[via->mask])
        via->box = moved;
      (*(grl_box_equal (moved, via->box) ? n_moved : n_refused))++;
    }
}
