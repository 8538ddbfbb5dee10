/* SUNDIALS CVODE: BDF, dense LU and an analytic Jacobian. An extinct species loses its biomass and its weight in
 * the error norm but keeps its equation, which spares CVODE a restart at each extinction. */
#include "bioenergetic.h"

#include <cvode/cvode.h>
#include <nvector/nvector_serial.h>
#include <sunlinsol/sunlinsol_dense.h>
#include <sunmatrix/sunmatrix_dense.h>

#if SUNDIALS_VERSION_MAJOR < 7
#define SUN_COMM_NULL NULL
#endif

static double error_weight;

static int evaluate(double time, N_Vector u, N_Vector du, void *web) {
    (void)time;
    rates(web, NV_DATA_S(u), NV_DATA_S(du));
    for (long i = 0; i < NV_LENGTH_S(du); i++)
        if (!isfinite(NV_Ith_S(du, i))) return 1; /* asks for a shorter step */
    return 0;
}

static int weigh(N_Vector u, N_Vector weights, void *web) {
    for (long i = 0; i < NV_LENGTH_S(u); i++) NV_Ith_S(weights, i) = alive(web, i) ? error_weight : 1e-12;
    return 0;
}

/* CVODE evaluates the rates at u just before it asks for the Jacobian, so biomass and food are current. */
static int differentiate(
    double time, N_Vector u, N_Vector du, SUNMatrix jacobian, void *data, N_Vector a, N_Vector b, N_Vector c) {
    (void)time, (void)u, (void)du, (void)a, (void)b, (void)c;
    const Web *web = data;
    for (int k = 0; k < web->species; k++) {
        if (!alive(web, k)) continue;
        double *own = SM_COLUMN_D(jacobian, k), saturation = HALF_SATURATION + web->food[k];
        double attack = web->metabolism[k] * MAXIMUM_CONSUMPTION / saturation;
        double pressure = attack * web->biomass[k] / EFFICIENCY;
        for (int i = 0; web->producer[k] && i < web->species; i++) own[i] -= web->producer[i] * web->biomass[k];
        for (int link = web->first[k]; link < web->first[k + 1]; link++) {
            int j = web->prey[link];
            double *column = SM_COLUMN_D(jacobian, j), share = web->strength[link] * web->biomass[j] / saturation;
            own[j] -= web->strength[link] * pressure;
            column[k] += attack * HALF_SATURATION * share;
            for (int other = web->first[k]; share > 0 && other < web->first[k + 1]; other++)
                column[web->prey[other]] += web->strength[other] * pressure * share;
        }
    }
    return 0;
}

static void solve(Web *web, double tolerance) {
    static SUNContext context;
    if (!context) SUNContext_Create(SUN_COMM_NULL, &context);
    error_weight = 1 / tolerance;
    N_Vector state = N_VNew_Serial(web->species, context);
    double *u = NV_DATA_S(state), before[MOST_SPECIES], time = 0;
    memcpy(u, web->start, web->species * sizeof(double));
    SUNMatrix matrix = SUNDenseMatrix(web->species, web->species, context);
    SUNLinearSolver lu = SUNLinSol_Dense(state, matrix, context);
    void *cvode = CVodeCreate(CV_BDF, context);
    CVodeInit(cvode, evaluate, 0, state);
    CVodeSetUserData(cvode, web);
    CVodeWFtolerances(cvode, weigh);
    CVodeSetLinearSolver(cvode, lu, matrix);
    CVodeSetJacFn(cvode, differentiate);
    CVodeSetStopTime(cvode, DURATION);
    for (int status = CV_SUCCESS; status == CV_SUCCESS;) {
        double from = time;
        memcpy(before, u, web->species * sizeof(double));
        status = CVode(cvode, DURATION, state, &time, CV_ONE_STEP);
        for (int i = 0; i < web->species; i++)
            if (alive(web, i) && u[i] <= FLOOR)
                web->extinction[i] = from + (time - from) * (before[i] - FLOOR) / (before[i] - u[i]);
    }
    CVodeFree(&cvode);
    SUNLinSolFree(lu);
    SUNMatDestroy(matrix);
    N_VDestroy(state);
}
