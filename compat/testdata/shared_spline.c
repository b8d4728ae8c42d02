/* Shares a spline that has been queried with forked children, and prints what each finds. */
#include <dirent.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/wait.h>
#include <unistd.h>

#include <gospiro.h>

static void query(const char *who, const gospiro_spline *spline)
{
    double length = 0;
    gospiro_projection nearest = {0};
    gospiro_length(spline, &length);
    gospiro_nearest(spline, 30, 40, &nearest);
    printf("%s: length %.1f, distance %.1f\n", who, length, nearest.distance);
}

static int count_threads(void)
{
    int count = 0;
    DIR *tasks = opendir("/proc/self/task");
    for (struct dirent *entry; (entry = readdir(tasks));)
        count += entry->d_name[0] != '.';
    closedir(tasks);
    return count;
}

/* Returns 1 in a new child, and 0 in the parent once that child has succeeded. */
static int in_child(void)
{
    fflush(stdout);
    int status;
    if (fork() == 0) {
        alarm(60);
        return 1;
    }
    if (wait(&status) < 0 || status != 0)
        exit(1);
    return 0;
}

int main(void)
{
    spiro_cp circle[] = {{100, 0, 'o'}, {0, 100, 'o'}, {-100, 0, 'o'}, {0, -100, 'o'}};
    gospiro_spline *spline = gospiro_solve(circle, 4, 1, NULL, NULL);
    query("parent", spline);
    if (in_child()) {
        gospiro_free(spline);
        printf("a child that only frees has %d thread\n", count_threads());
        return 0;
    }
    if (in_child()) {
        query("child", spline);
        gospiro_free(spline);
        return 0;
    }
    query("parent", spline);
    gospiro_free(spline);
    return 0;
}
