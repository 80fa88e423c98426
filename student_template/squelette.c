/* Un peu de dessin. Écrivez chaque fonction à la place de son prototype,
   puis lancez make check. */

/* (0, 0) est en bas à gauche. Les points peuvent être donnés dans n'importe
   quel ordre et sortir de l'image, et les deux bornes d'un intervalle sont
   incluses. Ne dessinez qu'avec les fonctions fournies, et ne modifiez pas
   les couleurs reçues. */

#include <math.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define HEIGHT 2
#define WIDTH 3

typedef int rgb[3];

rgb red = {255, 0, 0};
rgb green = {0, 255, 0};
rgb blue = {0, 0, 255};
rgb black = {0, 0, 0};
rgb white = {255, 255, 255};
rgb lightgray = {150, 150, 150};

rgb canvas[HEIGHT][WIDTH];

void put_pixel(int x, int y, rgb c) {
    if (x < 0 || x >= WIDTH || y < 0 || y >= HEIGHT) return;
    for (int k = 0; k < 3; k++) canvas[HEIGHT - 1 - y][x][k] = c[k];
}

/* XIII.1. Écrire l'image au format PPM : P3, la largeur, la hauteur, 255,
   puis les trois niveaux de chaque pixel, ligne par ligne en partant du
   haut. */
void print_canvas(void) {
    /* À écrire. */
}

/* XIII.3. Tracer la ligne d'ordonnée y, de x0 à x1. */
void draw_h_line(int y, int x0, int x1, rgb c);

/* XIII.3. Tracer la colonne d'abscisse x, de y0 à y1. */
void draw_v_line(int x, int y0, int y1, rgb c);

/* XIII.4. Tracer le contour du rectangle dont on donne deux coins opposés. */
void draw_rectangle(int x0, int y0, int x1, int y1, rgb c);

/* XIII.4. Remplir ce rectangle, contour compris. */
void fill_rectangle(int x0, int y0, int x1, int y1, rgb c);

/* XIII.5. Remplir les pixels dont la distance au centre est au plus radius. */
void fill_disk(int xc, int yc, int radius, rgb c);

/* XIII.6. Renvoyer x converti en entier : 0 s'il est négatif, 255 s'il
   dépasse 255. */
int clamp(double x);

/* XIII.6. Mettre alpha * c0 + beta * c1 dans result, chaque niveau restant
   entre 0 et 255. Les coefficients sont des réels quelconques. */
void mix(rgb c0, rgb c1, double alpha, double beta, rgb result);

/* XIII.7. Tracer la ligne d'ordonnée y, en passant linéairement de c0 en x0
   à c1 en x1. */
void draw_h_gradient(int y, int x0, int x1, rgb c0, rgb c1);

/* XIII.7. Remplir le disque, en passant de c_center à c_edge linéairement
   avec la distance au centre. */
void fill_disk_gradient(int xc, int yc, int radius, rgb c_center, rgb c_edge);

/* XIII.8. Copier la couleur de (x, y) dans result. Hors de l'image, ne pas
   toucher à result. */
void get_pixel(int x, int y, rgb result);

/* XIII.8. Remplacer le pixel par alpha * c + beta * (sa couleur actuelle). */
void mix_pixel(int x, int y, double alpha, double beta, rgb c);

/* XIII.8. Ajouter c, une seule fois, à chaque pixel du disque. */
void add_disk(int xc, int yc, int radius, rgb c);

/* XIII.9. Tracer un segment quelconque : à chaque pas dans sa direction la
   plus longue, le pixel le plus proche de la droite idéale. */
void draw_line(int x0, int y0, int x1, int y1, rgb c);

/* XIII.10. Tracer depuis le centre nb_spokes segments de longueur radius,
   régulièrement espacés, le premier étant horizontal. */
void draw_spokes(int xc, int yc, int radius, int nb_spokes, rgb c);

/* XIII.11. Tracer un segment tel que |y1 - y0| <= x1 - x0, uniquement avec
   des entiers. */
void bresenham_low(int x0, int y0, int x1, int y1, rgb c);

/* XIII.11. Tracer un segment tel que |x1 - x0| <= y1 - y0, uniquement avec
   des entiers. */
void bresenham_high(int x0, int y0, int x1, int y1, rgb c);

/* XIII.11. Tracer un segment quelconque, uniquement avec des entiers. */
void bresenham(int x0, int y0, int x1, int y1, rgb c);

/* XIII.12. Tracer le cercle, épais d'un pixel et sans trou, avec les pixels
   les plus proches du cercle idéal. */
void draw_circle(int xc, int yc, int radius, rgb c);

/* XIII.2. Dessiner une image de votre choix, à la taille de votre choix, et
   l'écrire. */
int main(void) {
    put_pixel(0, 1, red);
    put_pixel(1, 1, red);
    put_pixel(2, 1, blue);
    put_pixel(0, 0, green);
    put_pixel(1, 0, white);
    put_pixel(2, 0, lightgray);
    print_canvas();
    return 0;
}
