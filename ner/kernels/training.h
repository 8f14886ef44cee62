/* The time steps of training: those of `run` and `gradients` in network/lstm.py, and of forward-backward in
 * decoding/lattice.py. All read the rows of a packing, in which step s has the rows from edges[s] to edges[s + 1]. */

enum { ROWS_TOGETHER = 4, COLUMNS_TOGETHER = 2 * WIDTH };

typedef struct {
    int64_t steps, size;  /* `size` is that of the LSTM's state, or the number of tags. */
    const int64_t *edges; /* (steps + 1,) */
} Steps;

/* sums += left @ right, with the shapes (rows, columns), (rows, inner) and (inner, columns). */
INLINE void add_matrix_product(float *sums, const float *left, const float *right, int64_t rows, int64_t inner,
                               int64_t columns) {
    for (int64_t first = 0; first < rows; first += ROWS_TOGETHER) {
        const float *factors[ROWS_TOGETHER];
        for (int row = 0; row < ROWS_TOGETHER; row++) factors[row] = left + (first + row < rows ? first + row : first) * inner;
        for (int64_t column = 0; column < columns; column += COLUMNS_TOGETHER) {
            Vector tile[ROWS_TOGETHER][2] = {0};
            for (int64_t at = 0; at < inner; at++)
                for (int half = 0; half < 2; half++) {
                    Vector weights = load(right + at * columns + column + half * WIDTH);
                    for (int row = 0; row < ROWS_TOGETHER; row++) tile[row][half] += weights * factors[row][at];
                }
            for (int row = 0; row < ROWS_TOGETHER; row++)
                for (int half = 0; half < 2 && first + row < rows; half++) {
                    float *sum = sums + (first + row) * columns + column + half * WIDTH;
                    store(sum, load(sum) + tile[row][half]);
                }
        }
    }
}

INLINE Vector sigmoid_of_twice(Vector x) { return 1 / (1 + exponential(-2 * x)); }
INLINE Vector squashed(Vector x) { return 2 * sigmoid_of_twice(x) - 1; }

/* `gates`, (rows, 3 size), comes as x W + b and leaves as f, o and g. `cells` and `states` are (rows, size). */
KERNEL void run_forwards(Steps steps, float *gates, const float *recurrent, float *cells, float *states) {
    int64_t size = steps.size;
    for (int64_t step = 0; step < steps.steps; step++) {
        int64_t first = steps.edges[step], end = steps.edges[step + 1], back = step ? first - steps.edges[step - 1] : 0;
        if (step)
            add_matrix_product(gates + first * GATES * size, states + (first - back) * size, recurrent, end - first,
                               size, GATES * size);
        for (int64_t row = first; row < end; row++)
            for (int64_t unit = 0; unit < size; unit += WIDTH) {
                float *own = gates + row * GATES * size + unit;
                Vector forget = sigmoid_of_twice(load(own)), output = sigmoid_of_twice(load(own + size));
                Vector content = squashed(load(own + 2 * size));
                Vector before = step ? load(cells + (row - back) * size + unit) : filled(0);
                Vector cell = forget * (before - content) + content;
                store(own, forget), store(own + size, output), store(own + 2 * size, content);
                store(cells + row * size + unit, cell), store(states + row * size + unit, output * squashed(cell));
            }
    }
}

/* `gates` comes as f, o and g, and leaves as the gradient of z. `of_states` is overwritten, and `of_cells` starts at 0.
 * `transposed` is U's transpose. */
KERNEL void run_backwards(Steps steps, float *gates, const float *transposed, const float *cells, float *of_states,
                          float *of_cells) {
    int64_t size = steps.size;
    for (int64_t step = steps.steps - 1; step >= 0; step--) {
        int64_t first = steps.edges[step], end = steps.edges[step + 1], back = step ? first - steps.edges[step - 1] : 0;
        for (int64_t row = first; row < end; row++)
            for (int64_t unit = 0; unit < size; unit += WIDTH) {
                int64_t here = row * size + unit, earlier = here - back * size;
                float *own = gates + row * GATES * size + unit;
                Vector forget = load(own), output = load(own + size), content = load(own + 2 * size);
                Vector cell = squashed(load(cells + here)), before = step ? load(cells + earlier) : filled(0);
                Vector of_state = load(of_states + here);
                Vector of_cell = load(of_cells + here) + of_state * output * (1 - cell * cell);
                store(own, 2 * of_cell * (before - content) * forget * (1 - forget));
                store(own + size, 2 * of_state * cell * output * (1 - output));
                store(own + 2 * size, of_cell * (1 - forget) * (1 - content * content));
                if (step) store(of_cells + earlier, of_cell * forget);
            }
        if (step)
            add_matrix_product(of_states + (first - back) * size, gates + first * GATES * size, transposed, end - first,
                               GATES * size, size);
    }
}

/* `odds`, (rows, tags), leaves times the backward variables, and over the sums that `forward` was scaled by.
 * `forward` starts at 0 and `backward` at 1. `moves` has the odds of each transition, and then their transpose. */
KERNEL void run_both_passes(Steps steps, float *odds, const float *moves, float *forward, float *backward) {
    int64_t tags = steps.size;
    for (int64_t step = 0; step < steps.steps; step++) {
        int64_t first = steps.edges[step], end = steps.edges[step + 1];
        if (step)
            add_matrix_product(forward + first * tags, forward + steps.edges[step - 1] * tags, moves, end - first, tags, tags);
        for (int64_t row = first; row < end; row++) {
            float *own = forward + row * tags, *its_odds = odds + row * tags, total = 0;
            for (int64_t tag = 0; tag < tags; tag++) total += own[tag] = its_odds[tag] * (step ? own[tag] : 1);
            for (int64_t tag = 0; tag < tags; tag++) own[tag] /= total, its_odds[tag] /= total;
        }
    }
    for (int64_t step = steps.steps - 1; step > 0; step--) {
        int64_t first = steps.edges[step], count = steps.edges[step + 1] - first;
        float *before = backward + steps.edges[step - 1] * tags;
        for (int64_t at = first * tags; at < (first + count) * tags; at++) odds[at] *= backward[at];
        memset(before, 0, count * tags * sizeof(float));
        add_matrix_product(before, odds + first * tags, moves + tags * tags, count, tags, tags);
    }
}
